% The source of the FlatZinc files beside it, which MiniZinc 2.10 made with
%   minizinc -c --solver SOLVER [--fzn-format json] mixed.mzn
include "all_different.mzn";

array [1..2, 3..4] of var 0..4: x;
var {1, 3, 7}: h;
var bool: b;
var record(1..2: size, bool: used): box;
var tuple(0..1, 0..1): pair;

constraint all_different(x) :: "a \"name\"; quoted";
constraint b -> x[1, 3] + h <= 4;
constraint box.used \/ box.size > pair.1 + pair.2;

solve :: seq_search([int_search(array1d(x), input_order, indomain_max)])
  maximize sum(x) + h + 5 * b + pair.1;
