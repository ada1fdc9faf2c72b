% Some of Gecode 6.2's propagators accept wrong solutions, or throw, if a variable is passed twice.
% A mapping cannot test for that, since MiniZinc may merge two variables after it has been applied.
% So they get copies, tied by an equation under a name that MiniZinc does not merge by.
predicate gecode_int_eq(var int: original, var int: copy);
predicate gecode_bool_eq(var bool: original, var bool: copy);

% MiniZinc shares equal calls, so all constraints with x at one place use one copy.
function var int: dombreak_copy(var int: x, int: place) :: promise_total =
  let { var dom(x): copy; constraint gecode_int_eq(x, copy) } in copy;
function var bool: dombreak_copy(var bool: x, int: place) :: promise_total =
  let { var bool: copy; constraint gecode_bool_eq(x, copy) } in copy;

% No two entries are the same variable. The first needs no copy.
function array[int] of var int: dombreak_unshared(array[int] of var int: x) :: promise_total =
  let { array[int] of var int: y = array1d(x) } in
  [if i = 1 \/ is_fixed(y[i]) then y[i] else dombreak_copy(y[i], i) endif | i in index_set(y)];
function array[int] of var bool: dombreak_unshared(array[int] of var bool: x) :: promise_total =
  let { array[int] of var bool: y = array1d(x) } in
  [if i = 1 \/ is_fixed(y[i]) then y[i] else dombreak_copy(y[i], i) endif | i in index_set(y)];
