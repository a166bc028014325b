// The drivers' side of the protocol that protocol.go describes.
#pragma once

#include <algorithm>
#include <chrono>
#include <iostream>
#include <string>
#include <vector>

// Numbers holds integers in decimal, which each library converts for itself.
using Numbers = std::vector<std::string>;

inline Numbers numbersIn(const std::string& line) {
    const char* digits = "0123456789";
    Numbers found;
    for (size_t start = line.find_first_of(digits); start != line.npos;) {
        size_t end = line.find_first_not_of(digits, start);
        found.push_back(line.substr(start, end - start));
        start = line.find_first_of(digits, end);
    }
    return found;
}

struct Task {
    std::string kind, p;
    double budget;  // in seconds
    Numbers modulus;
    size_t k, jobSize, jobs;
    std::vector<Numbers> polynomials;

    explicit Task(std::istream& in) {
        std::vector<std::string> lines;
        for (std::string line; std::getline(in, line);) lines.push_back(line);
        kind = lines.at(0).substr(1, lines[0].size() - 2);
        budget = std::stod(lines.at(1)) / 1000;
        p = lines.at(2);
        modulus = numbersIn(lines.at(3));
        k = modulus.size() - 1;
        jobSize = std::stoul(lines.at(4));
        for (size_t i = 5; i < lines.size(); i++) polynomials.push_back(numbersIn(lines[i]));
        jobs = polynomials.size() / jobSize;
    }

    // Times solve on all the jobs. Then list, which is not timed, prints what each left behind.
    template <class Solve, class List>
    void measure(Solve solve, List list) const {
        using Clock = std::chrono::steady_clock;
        double spent = 0, fastest = 1e300;
        while (spent <= budget) {
            Clock::time_point start = Clock::now();
            for (size_t job = 0; job < jobs; job++) solve(job);
            double took = std::max(std::chrono::duration<double>(Clock::now() - start).count(), 1e-9);
            spent += took;
            fastest = std::min(fastest, took);
        }
        std::cout << fastest << '\n';
        for (size_t job = 0; job < jobs; job++) list(job);
    }
};

inline void printItem(size_t job, const Numbers& item) {
    std::cout << job;
    for (const std::string& n : item) std::cout << ' ' << n;
    std::cout << '\n';
}
