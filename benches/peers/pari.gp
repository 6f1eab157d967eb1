\\ Times PARI/GP on one row, and reports as benches/src/protocol.rs describes.

operation = getenv("BENCH_OPERATION");
A = read(Str(getenv("BENCH_INPUTS"), "/a.gp"));
B = read(Str(getenv("BENCH_INPUTS"), "/b.gp"));
\\ PARI's Hermite form works on columns.
Columns = A~;

{
  calls = Map([
    "product", (() -> A * A);
    "rank", (() -> matrank(A));
    "det", (() -> matdet(A) % 1000003);
    "solve", (() -> matsolve(A, B));
    "hnf", (() -> mathnf(Columns));
    "hnf-transform", (() -> mathnf(Columns, 1));
    "snf", (() -> matsnf(A));
    "snf-transform", (() -> matsnf(A, 1))
  ]);
}

{
  my(work = mapget(calls, operation), start, result, elapsed, count = 1);
  print("ready");
  start = getwalltime();
  result = work();
  elapsed = getwalltime() - start;
  print("called");
  \\ The clock counts milliseconds, so a short call is repeated and the mean is taken.
  if (elapsed < 1000,
    until (count >= 3 && elapsed >= 300, work(); count++; elapsed = getwalltime() - start));
  printf("{\"seconds\": %.9f, \"answer\": %s}\n", elapsed / count / 1000., if (type(result) == "t_INT", result, "null"));
}
quit;
