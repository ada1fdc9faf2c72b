% The FlatZinc builtins that Gecode 6.2 lacks or gets wrong.
include "dombreak_copies.mzn";

% Gecode finds a solution of x mod x = x.
predicate gecode_int_mod(var int: x, var int: y, var int: z);
predicate int_mod(var int: x, var int: y, var int: z) =
  gecode_int_mod(x, if is_fixed(x) then y else dombreak_unshared([x, y])[2] endif, z);

% A power that is not chosen gets the base 1, so that it is defined.
predicate int_pow(var int: x, var int: y, var int: z) =
  if is_fixed(y) then int_pow_fixed(x, fix(y), z)
  elseif is_fixed(x) /\ lb(y) >= 0 then z = [pow(fix(x), e) | e in lb(y)..ub(y)][y - lb(y) + 1]
  else z = [pow(if y = e then x else 1 endif, e) | e in lb(y)..ub(y)][y - lb(y) + 1] endif;

predicate float_ne_reif(var float: a, var float: b, var bool: holds) =
  let { var bool: equal } in float_eq_reif(a, b, equal) /\ bool_not(equal, holds);

predicate float_lin_ne(array[int] of float: c, array[int] of var float: x, float: k) =
  float_lin_eq_reif(c, x, k, false);

predicate float_lin_ne_reif(array[int] of float: c, array[int] of var float: x, float: k,
                            var bool: holds) =
  let { var bool: equal } in float_lin_eq_reif(c, x, k, equal) /\ bool_not(equal, holds);

predicate float_in_reif(var float: x, float: low, float: high, var bool: holds) =
  holds <-> (low <= x /\ x <= high);

% As a sum, which dombreak can read as a term.
predicate array_float_element(var int: i, array[int] of float: values, var float: x) =
  i in index_set(values) /\ x = sum(k in index_set(values))(values[k] * bool2int(i = k));

predicate array_var_float_element(var int: i, array[int] of var float: values, var float: x) =
  i in index_set(values) /\ forall(k in index_set(values))(i = k -> x = values[k]);

% Gecode refuses a sum of unbounded floats, and MiniZinc gives these functions no bounds.
function var float: dombreak_exp(var float: x) :: promise_total =
  if has_bounds(x) /\ ub(x) < 700.0 then
    let { var 0.0..2.0 * exp(ub(x)): y; constraint float_exp(x, y) } in y
  else exp(x) endif;

function var float: dombreak_ln(var float: x) :: promise_total =
  let { var -710.0..710.0: y; constraint float_ln(x, y) } in y;

function var float: dombreak_root(var float: x) :: promise_total =
  let { var 0.0..1.0e150: y; constraint float_sqrt(x, y) } in y;

predicate float_pow(var float: x, var float: y, var float: z) =
  if is_fixed(y) /\ lb(y) in 1.0..64.0 /\ lb(y) = floor(lb(y)) then
    float_eq(z, product([x | i in 1..floor(lb(y))]))
  else
    assert(lb(x) > 0.0, "Gecode needs a positive base for this power of a float",
           float_exp(y * dombreak_ln(x), z))
  endif;

predicate float_sinh(var float: x, var float: y) =
  float_div(dombreak_exp(x) - dombreak_exp(-x), 2.0, y);
predicate float_cosh(var float: x, var float: y) =
  float_div(dombreak_exp(x) + dombreak_exp(-x), 2.0, y);
predicate float_tanh(var float: x, var float: y) =
  let { var float: e = dombreak_exp(2.0 * x) } in float_div(e - 1.0, e + 1.0, y);
predicate float_asinh(var float: x, var float: y) = float_ln(x + dombreak_root(x * x + 1.0), y);
predicate float_acosh(var float: x, var float: y) = float_ln(x + dombreak_root(x * x - 1.0), y);
predicate float_atanh(var float: x, var float: y) =
  float_div(dombreak_ln(1.0 + x) - dombreak_ln(1.0 - x), 2.0, y);
