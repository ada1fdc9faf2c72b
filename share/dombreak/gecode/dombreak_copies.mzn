% Some of Gecode 6.2's propagators accept wrong solutions, or throw, if a variable is passed twice.
% A mapping cannot test for that, since MiniZinc may merge two variables after it has been applied.
% So they get copies, tied by an equation under a name that MiniZinc does not merge by.
predicate gecode_int_eq(var int: original, var int: copy);
predicate gecode_bool_eq(var bool: original, var bool: copy);

% No two entries are the same variable. The first needs no copy.
function array[int] of var int: dombreak_unshared(array[int] of var int: x) :: promise_total =
  [if i = min(index_set(x)) \/ is_fixed(x[i]) then x[i]
   else let { var dom(x[i]): copy; constraint gecode_int_eq(x[i], copy) } in copy endif
   | i in index_set(x)];
function array[int] of var bool: dombreak_unshared(array[int] of var bool: x) :: promise_total =
  let {
    array[index_set(x)] of var bool: copy;
    constraint forall(i in index_set(x))(
      if i = min(index_set(x)) \/ is_fixed(x[i]) then copy[i] = x[i]
      else gecode_bool_eq(x[i], copy[i]) endif);
  } in array1d(copy);
