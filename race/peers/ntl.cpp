// The runner for NTL. It takes the narrowest of NTL's types that holds the field.
#include <NTL/GF2EXFactoring.h>
#include <NTL/GF2XFactoring.h>
#include <NTL/ZZ_pEXFactoring.h>
#include <NTL/ZZ_pXFactoring.h>
#include <NTL/lzz_pEXFactoring.h>
#include <NTL/lzz_pXFactoring.h>
#include <NTL/version.h>

#include <sstream>
#include <type_traits>

#include "task.h"

using namespace NTL;

// Driver does a task with polynomials of type X. PrimeX is the type of those over the
// prime field, which is X itself unless the field is an extension.
template <class X, class PrimeX>
class Driver {
    using Elem = typename X::coeff_type;
    using Digit = typename PrimeX::coeff_type;
    static constexpr bool isPrime = std::is_same_v<X, PrimeX>;

    const Task& task;
    std::vector<X> inputs;
    ZZ order;

    static PrimeX overPrime(Numbers::const_iterator digit, size_t count) {
        PrimeX f;
        for (size_t i = 0; i < count; i++) SetCoeff(f, i, conv<Digit>(conv<ZZ>(digit[i].c_str())));
        return f;
    }

    X read(const Numbers& digits) const {
        if constexpr (isPrime) {
            return overPrime(digits.begin(), digits.size());
        } else {
            X f;
            for (size_t at = 0; at < digits.size(); at += task.k) {
                SetCoeff(f, at / task.k, conv<Elem>(overPrime(digits.begin() + at, task.k)));
            }
            return f;
        }
    }

    // The coordinates of the first `count` coefficients.
    Numbers write(const X& f, long count) const {
        std::ostringstream text;
        for (long i = 0; i < count; i++) {
            if constexpr (isPrime) {
                text << coeff(f, i) << ' ';
            } else {
                for (size_t j = 0; j < task.k; j++) text << coeff(rep(coeff(f, i)), j) << ' ';
            }
        }
        return numbersIn(text.str());
    }

    void printElem(size_t job, const Elem& a) const { printItem(job, write(conv<X>(a), 1)); }
    void printPoly(size_t job, const X& f) const { printItem(job, write(f, deg(f) + 1)); }

    // The product of the distinct linear factors of a monic f.
    X linearPart(const X& f) const {
        return GCD(f, PowerXMod(order, typename X::modulus_type(f)) - X(INIT_MONO, 1));
    }

    // FindRoots and FindRoot take it on trust that their input splits, which saves them a power.
    void findRoots() {
        std::vector<Vec<Elem>> found(task.jobs);
        auto listRoots = [&](size_t job) { for (const Elem& a : found[job]) printElem(job, a); };
        if (task.kind == "roots") {
            task.measure([&](size_t job) { FindRoots(found[job], inputs[job]); }, listRoots);
        } else if (task.kind == "dense") {
            task.measure([&](size_t job) { FindRoots(found[job], linearPart(inputs[job])); }, listRoots);
        } else if (task.kind == "one") {
            std::vector<Elem> root(task.jobs);
            task.measure([&](size_t job) { FindRoot(root[job], inputs[job]); },
                         [&](size_t job) { printElem(job, eval(inputs[job], root[job])); });
        }
    }

    // The race's curves are monic in y, and so is each fibre.
    void countByFibres() {
        std::vector<long> points(task.jobs);
        auto count = [&](size_t job) {
            points[job] = 0;
            X fibre;
            for (long x = 0, end = conv<long>(order); x < end; x++) {
                Elem at = conv<Elem>(x);
                for (size_t j = 0; j < task.jobSize; j++) SetCoeff(fibre, j, eval(inputs[job * task.jobSize + j], at));
                points[job] += deg(linearPart(fibre));
            }
        };
        task.measure(count, [&](size_t job) { printItem(job, {std::to_string(points[job])}); });
    }

public:
    explicit Driver(const Task& t) : task(t), order(power(conv<ZZ>(t.p.c_str()), t.k)) {
        if constexpr (!isPrime) Elem::init(overPrime(t.modulus.begin(), t.k + 1));
        for (const Numbers& digits : t.polynomials) inputs.push_back(read(digits));
    }

    void run() {
        std::vector<X> results(task.jobs);
        auto listResult = [&](size_t job) { printPoly(job, results[job]); };
        if (task.kind == "mul") {
            task.measure([&](size_t job) { mul(results[job], inputs[2 * job], inputs[2 * job + 1]); }, listResult);
        } else if (task.kind == "gcd") {
            task.measure([&](size_t job) { GCD(results[job], inputs[2 * job], inputs[2 * job + 1]); }, listResult);
        } else if (task.kind == "factor") {
            std::vector<Vec<Pair<X, long>>> factors(task.jobs);
            task.measure([&](size_t job) { CanZass(factors[job], inputs[job]); },
                         [&](size_t job) { for (const auto& power : factors[job]) printPoly(job, power.a); });
        } else if constexpr (!std::is_same_v<X, GF2X>) {  // which has no functions for roots
            if constexpr (isPrime) {
                if (task.kind == "curve") return countByFibres();
            }
            findRoots();
        }
    }
};

template <class PrimeX, class ExtensionX>
void runOver(const Task& task) {
    if (task.k == 1) {
        Driver<PrimeX, PrimeX>(task).run();
    } else {
        Driver<ExtensionX, PrimeX>(task).run();
    }
}

int main(int argc, char**) {
    if (argc > 1) {
        std::cout << NTL_VERSION << '\n';
        return 0;
    }
    Task task(std::cin);
    ZZ p = conv<ZZ>(task.p.c_str());
    if (p == 2) {
        runOver<GF2X, GF2EX>(task);
    } else if (p >= NTL_SP_BOUND) {
        ZZ_p::init(p);
        runOver<ZZ_pX, ZZ_pEX>(task);
    } else {
        // NTL transforms modulo p itself only if it is asked to, and p must have the roots of unity.
        size_t longest = 0;
        for (const Numbers& f : task.polynomials) longest = std::max(longest, f.size());
        bool hasRoots = NumTwos(p - 1) >= std::max(NumBits(long(4 * longest)), 16L);
        hasRoots ? zz_p::UserFFTInit(conv<long>(p)) : zz_p::init(conv<long>(p));
        runOver<zz_pX, zz_pEX>(task);
    }
}
