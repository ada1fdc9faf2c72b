% Takes the place of the standard library's file, so that what a model marks as symmetry breaking
% becomes a claim. The rest means what it means there.
include "dombreak_claim.mzn";

predicate symmetry_breaking_constraint(var bool: b) = dombreak_claim(b);
predicate redundant_constraint(var bool: b) = b;

predicate array_var_bool_element_nonshifted(var int: i, array[int] of var bool: xs,
                                            var bool: y) =
  array_var_bool_element(i + 1 - min(index_set(xs)), array1d(xs), y);

predicate array_var_int_element_nonshifted(var int: i, array[int] of var int: xs,
                                           var int: y) =
  array_var_int_element(i + 1 - min(index_set(xs)), array1d(xs), y);

predicate array_var_float_element_nonshifted(var int: i, array[int] of var float: xs,
                                             var float: y) =
  array_var_float_element(i + 1 - min(index_set(xs)), array1d(xs), y);

predicate array_var_set_element_nonshifted(var int: i, array[int] of var set of int: xs,
                                           var set of int: y) =
  array_var_set_element(i + 1 - min(index_set(xs)), array1d(xs), y);
