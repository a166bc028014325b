// The runner for FLINT 2.9 and 3. Three classes give its types of polynomials the same methods,
// and one function does a task with any of them. Memory is left for the end of the process to free.
#include <gmp.h>

#include <flint/flint.h>

extern "C" {  // which some headers of FLINT 2.9 forget
#include <flint/fmpz.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fq_default.h>
#include <flint/fq_default_poly.h>
#include <flint/fq_default_poly_factor.h>
#include <flint/nmod_mpoly.h>
#include <flint/nmod_mpoly_factor.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
}

#include "task.h"

struct Integer {
    fmpz_t value;
    explicit Integer(const std::string& digits = "0") {
        fmpz_init(value);
        fmpz_set_str(value, digits.c_str(), 10);
    }
    Integer(const Integer&) = delete;
    ~Integer() { fmpz_clear(value); }
    std::string digits() const {
        std::vector<char> text(fmpz_sizeinbase(value, 10) + 2);
        return fmpz_get_str(text.data(), 10, value);
    }
};

struct WordField {
    using Poly = nmod_poly_struct;
    using Factors = nmod_poly_factor_struct;
    ulong p;

    explicit WordField(const Task& task) : p(std::stoull(task.p)) {}
    Poly read(const Numbers& digits) const {
        Poly f;
        nmod_poly_init(&f, p);
        for (size_t i = 0; i < digits.size(); i++) nmod_poly_set_coeff_ui(&f, i, std::stoull(digits[i]));
        return f;
    }
    Numbers write(const Poly* f) const {
        Numbers digits;
        for (slong i = 0; i < f->length; i++) digits.push_back(std::to_string(f->coeffs[i]));
        return digits;
    }
    void mul(Poly* z, const Poly* f, const Poly* g) const { nmod_poly_mul(z, f, g); }
    void gcd(Poly* z, const Poly* f, const Poly* g) const { nmod_poly_gcd(z, f, g); }
    void negate(Poly* f) const { nmod_poly_neg(f, f); }

    void init(Factors* z) const { nmod_poly_factor_init(z); }
    void clear(Factors* z) const { nmod_poly_factor_clear(z); }
    void roots(Factors* z, const Poly* f) const { nmod_poly_roots(z, f, 0); }
    void factor(Factors* z, const Poly* f) const { nmod_poly_factor(z, f); }
    std::vector<Poly> list(Factors* z) const { return {z->p, z->p + z->num}; }
};

struct WideField {
    using Poly = fmpz_mod_poly_struct;
    using Factors = fmpz_mod_poly_factor_struct;
    fmpz_mod_ctx_t ctx;

    explicit WideField(const Task& task) { fmpz_mod_ctx_init(ctx, Integer(task.p).value); }
    Poly read(const Numbers& digits) const {
        Poly f;
        fmpz_mod_poly_init(&f, ctx);
        for (size_t i = 0; i < digits.size(); i++) fmpz_mod_poly_set_coeff_fmpz(&f, i, Integer(digits[i]).value, ctx);
        return f;
    }
    Numbers write(const Poly* f) const {
        Numbers digits;
        Integer c;
        for (slong i = 0; i < f->length; i++) {
            fmpz_set(c.value, f->coeffs + i);
            digits.push_back(c.digits());
        }
        return digits;
    }
    void mul(Poly* z, const Poly* f, const Poly* g) const { fmpz_mod_poly_mul(z, f, g, ctx); }
    void gcd(Poly* z, const Poly* f, const Poly* g) const { fmpz_mod_poly_gcd(z, f, g, ctx); }
    void negate(Poly* f) const { fmpz_mod_poly_neg(f, f, ctx); }

    void init(Factors* z) const { fmpz_mod_poly_factor_init(z, ctx); }
    void clear(Factors* z) const { fmpz_mod_poly_factor_clear(z, ctx); }
    void roots(Factors* z, const Poly* f) const { fmpz_mod_poly_roots(z, f, 0, ctx); }
    void factor(Factors* z, const Poly* f) const { fmpz_mod_poly_factor(z, f, ctx); }
    std::vector<Poly> list(Factors* z) const { return {z->poly, z->poly + z->num}; }
};

// fq_default lets FLINT choose the representation of the field.
struct Extension {
    using Poly = fq_default_poly_struct;
    using Factors = fq_default_poly_factor_struct;
    size_t k;
    Integer p;
    fq_default_ctx_t ctx;
    mutable fq_default_t element;
    mutable fmpz_poly_t coordinates;

    explicit Extension(const Task& task) : k(task.k), p(task.p) {
        WideField prime(task);
        WideField::Poly modulus = prime.read(task.modulus);
        fq_default_ctx_init_modulus(ctx, &modulus, prime.ctx, "a");
        fq_default_init(element, ctx);
        fmpz_poly_init(coordinates);
    }
    Poly read(const Numbers& digits) const {
        Poly f;
        fq_default_poly_init(&f, ctx);
        for (size_t i = 0; i < digits.size() / k; i++) {
            for (size_t j = 0; j < k; j++) fmpz_poly_set_coeff_fmpz(coordinates, j, Integer(digits[i * k + j]).value);
            fq_default_set_fmpz_poly(element, coordinates, ctx);
            fq_default_poly_set_coeff(&f, i, element, ctx);
        }
        return f;
    }
    Numbers write(const Poly* f) const {
        Numbers digits;
        Integer c;
        for (slong i = 0; i < fq_default_poly_length(f, ctx); i++) {
            fq_default_poly_get_coeff(element, f, i, ctx);
            fq_default_get_fmpz_poly(coordinates, element, ctx);
            for (size_t j = 0; j < k; j++) {
                fmpz_poly_get_coeff_fmpz(c.value, coordinates, j);
                fmpz_mod(c.value, c.value, p.value);  // they may come signed
                digits.push_back(c.digits());
            }
        }
        return digits;
    }
    void mul(Poly* z, const Poly* f, const Poly* g) const { fq_default_poly_mul(z, f, g, ctx); }
    void gcd(Poly* z, const Poly* f, const Poly* g) const { fq_default_poly_gcd(z, f, g, ctx); }
    void negate(Poly* f) const { fq_default_poly_neg(f, f, ctx); }

    void init(Factors* z) const { fq_default_poly_factor_init(z, ctx); }
    void clear(Factors* z) const { fq_default_poly_factor_clear(z, ctx); }
    void roots(Factors* z, const Poly* f) const { fq_default_poly_roots(z, f, 0, ctx); }
    void factor(Factors* z, const Poly* f) const { fq_default_poly_factor(z, element, f, ctx); }
    std::vector<Poly> list(Factors* z) const {
        std::vector<Poly> all;
        for (slong i = 0; i < fq_default_poly_factor_length(z, ctx); i++) {
            all.push_back(read({}));
            fq_default_poly_factor_get_poly(&all.back(), z, i, ctx);
        }
        return all;
    }
};

template <class Field>
std::vector<typename Field::Poly> readInputs(const Task& task, const Field& field) {
    std::vector<typename Field::Poly> inputs;
    for (const Numbers& digits : task.polynomials) inputs.push_back(field.read(digits));
    return inputs;
}

template <class Field>
void runUnivariate(const Task& task) {
    Field field(task);
    auto inputs = readInputs(task, field);
    std::vector<typename Field::Poly> results(task.jobs);
    std::vector<typename Field::Factors> factors(task.jobs);
    for (auto& f : results) f = field.read({});
    for (auto& z : factors) field.init(&z);

    bool wantsRoots = task.kind == "roots" || task.kind == "dense";
    auto listResult = [&](size_t job) { printItem(job, field.write(&results[job])); };
    auto split = [&](size_t job) {
        field.clear(&factors[job]);
        field.init(&factors[job]);
        wantsRoots ? field.roots(&factors[job], &inputs[job]) : field.factor(&factors[job], &inputs[job]);
    };
    auto listFactors = [&](size_t job) {
        for (auto& f : field.list(&factors[job])) {
            if (wantsRoots) field.negate(&f);  // a root a comes as x - a
            Numbers digits = field.write(&f);
            if (wantsRoots) digits.resize(task.k);
            printItem(job, digits);
        }
    };
    if (task.kind == "mul") {
        task.measure([&](size_t job) { field.mul(&results[job], &inputs[2 * job], &inputs[2 * job + 1]); }, listResult);
    } else if (task.kind == "gcd") {
        task.measure([&](size_t job) { field.gcd(&results[job], &inputs[2 * job], &inputs[2 * job + 1]); }, listResult);
    } else if (wantsRoots || task.kind == "factor") {
        task.measure(split, listFactors);
    }
}

// The race's curves are monic in y, and so is each fibre f. It has deg gcd(y^p - y, f) points.
void countByFibres(const Task& task) {
    WordField field(task);
    auto rows = readInputs(task, field);
    WordField::Poly fibre = field.read({}), reciprocal = field.read({}), work = field.read({}), y = field.read({"0", "1"});
    std::vector<long> points(task.jobs);
    auto count = [&](size_t job) {
        points[job] = 0;
        for (ulong x = 0; x < field.p; x++) {
            for (size_t j = 0; j < task.jobSize; j++) {
                nmod_poly_set_coeff_ui(&fibre, j, nmod_poly_evaluate_nmod(&rows[job * task.jobSize + j], x));
            }
            nmod_poly_reverse(&work, &fibre, fibre.length);
            nmod_poly_inv_series(&reciprocal, &work, fibre.length);
            nmod_poly_powmod_x_ui_preinv(&work, field.p, &fibre, &reciprocal);
            nmod_poly_sub(&work, &work, &y);
            nmod_poly_gcd(&work, &fibre, &work);
            points[job] += nmod_poly_degree(&work);
        }
    };
    task.measure(count, [&](size_t job) { printItem(job, {std::to_string(points[job])}); });
}

void findComponents(const Task& task) {
    nmod_mpoly_ctx_t ctx;
    nmod_mpoly_ctx_init(ctx, 2, ORD_LEX, std::stoull(task.p));
    std::vector<nmod_mpoly_struct> curves(task.jobs);
    std::vector<nmod_mpoly_factor_struct> factors(task.jobs);
    for (size_t job = 0; job < task.jobs; job++) {
        nmod_mpoly_init(&curves[job], ctx);
        nmod_mpoly_factor_init(&factors[job], ctx);
        for (size_t j = 0; j < task.jobSize; j++) {
            const Numbers& row = task.polynomials[job * task.jobSize + j];
            for (size_t i = 0; i < row.size(); i++) {
                ulong exponents[] = {j, i};
                nmod_mpoly_set_coeff_ui_ui(&curves[job], std::stoull(row[i]), exponents, ctx);
            }
        }
    }
    auto listDegrees = [&](size_t job) {
        for (slong i = 0; i < factors[job].num; i++) {
            printItem(job, {std::to_string(nmod_mpoly_total_degree_si(factors[job].poly + i, ctx))});
        }
    };
    task.measure([&](size_t job) { nmod_mpoly_factor(&factors[job], &curves[job], ctx); }, listDegrees);
}

int main(int argc, char**) {
    if (argc > 1) {
        std::cout << FLINT_VERSION << '\n';
        return 0;
    }
    Task task(std::cin);
    if (task.k > 1) {
        runUnivariate<Extension>(task);
    } else if (fmpz_bits(Integer(task.p).value) > FLINT_BITS) {
        runUnivariate<WideField>(task);
    } else if (task.kind == "curve") {
        countByFibres(task);
    } else if (task.kind == "components") {
        findComponents(task);
    } else {
        runUnivariate<WordField>(task);
    }
}
