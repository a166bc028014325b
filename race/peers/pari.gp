\\ The runner for PARI/GP. Over a prime field it calls the library's functions on integer
\\ polynomials, which saves the conversions that GP's own would make.
install("FpX_gcd", "GGG");
install("FpX_mul", "GGG");
install("FpX_nbroots", "lGG");
install("FpX_normalize", "GG");
install("FpX_oneroot_split", "GG");
install("FpX_roots", "GG");

task = readvec("/dev/stdin");
[kind, budget, p, modulus, jobSize] = task[1..5];
k = #modulus - 1;
if (k > 1, generator = ffgen(Mod(Polrev(modulus, 'a), p)));

element(digits) = subst(Polrev(digits, 'a), 'a, generator) * generator^0;
polynomial(digits) = Polrev(if (k == 1, digits, vector(#digits / k, i, element(digits[k*i - k + 1 .. k*i]))));
jobs = vector((#task - 5) / jobSize, i, vector(jobSize, j, polynomial(task[5 + (i - 1)*jobSize + j])));

coordinates(c) = if (k == 1, [lift(c) % p], Vecrev((c * generator^0).pol, k));
ofElements(job, found) = apply(coordinates, Vec(found));
ofPolynomials(job, found) = [concat(apply(coordinates, Vecrev(f))) | f <- Vec(found)];
ofValue(job, root) = [coordinates(subst(job[1], 'x, Mod(root, p)))];
ofNumber(job, n) = [[n]];

byFibres(rows) = sum(x0 = 0, p - 1, FpX_nbroots(Polrev(subst(rows, 'x, x0) % p), p));
\\ The job is y^2 - f(x), and the race counts affine points.
affineCount(job) = ellcard(ellinit(-[polcoef(job[1], 1), polcoef(job[1], 0)], if (k == 1, p, generator))) - 1;

\\ For each kind that PARI has a function for: how to answer a job, and how to list the answer.
{
ways = if (k == 1,
  ["roots",  job -> FpX_roots(job[1], p),                               ofElements;
   "dense",  job -> FpX_roots(job[1], p),                               ofElements;
   "one",    job -> FpX_oneroot_split(job[1], p),                       ofValue;
   "factor", job -> factormod(job[1], p)[, 1],                          ofPolynomials;
   "mul",    job -> [FpX_mul(job[1], job[2], p)],                       ofPolynomials;
   "gcd",    job -> [FpX_normalize(FpX_gcd(job[1], job[2], p), p)],     ofPolynomials;
   "curve",  byFibres,                                                  ofNumber;
   "elliptic", affineCount,                                             ofNumber],
  ["roots",  job -> polrootsmod(job[1]),                                ofElements;
   "dense",  job -> polrootsmod(job[1]),                                ofElements;
   "factor", job -> factormod(job[1])[, 1],                             ofPolynomials;
   "mul",    job -> [job[1] * job[2]],                                  ofPolynomials;
   "gcd",    job -> my(g = gcd(job[1], job[2])); [g / pollead(g)],      ofPolynomials;
   "elliptic", affineCount,                                             ofNumber]);
}

\\ The clock counts whole milliseconds, so a short batch is repeated until it has counted 20.
measure(answer, list) = {
  my(spent = 0, fastest = oo, found);
  while (spent <= budget,
    my(start = getwalltime(), runs = 0, took = 0);
    while (took < 20, found = apply(answer, jobs); runs++; took = getwalltime() - start);
    spent += took;
    fastest = min(fastest, took / runs));
  printf("%.9f\n", fastest / 1000);
  for (i = 1, #jobs, foreach (list(jobs[i], found[i]), item, print(i - 1, " ", strjoin(item, " "))));
}

for (i = 1, #ways~, if (ways[i, 1] == kind, measure(ways[i, 2], ways[i, 3])));
quit
