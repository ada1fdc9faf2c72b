% The meaning of every predicate that this library leaves without a body. With this file in place
% of its predicate items, FlatZinc made for analysis is a MiniZinc model for any solver.

include "arg_max.mzn";
include "arg_min.mzn";
include "bin_packing_load.mzn";
include "circuit.mzn";
include "inverse.mzn";
include "regular.mzn";
include "subcircuit.mzn";
include "table.mzn";
include "fzn_all_different_int.mzn";
include "fzn_alldifferent_except_0.mzn";
include "fzn_alldifferent_except.mzn";
include "fzn_among.mzn";
include "fzn_at_least_int.mzn";
include "fzn_at_most_int.mzn";
include "fzn_exactly_int.mzn";
include "fzn_count_eq.mzn";
include "fzn_count_eq_reif.mzn";
include "fzn_global_cardinality.mzn";
include "fzn_global_cardinality_closed.mzn";
include "fzn_global_cardinality_low_up.mzn";
include "fzn_global_cardinality_low_up_closed.mzn";
include "fzn_nvalue.mzn";
include "fzn_member_int.mzn";
include "fzn_lex_less_int.mzn";
include "fzn_lex_lesseq_int.mzn";
include "fzn_lex_less_bool.mzn";
include "fzn_lex_lesseq_bool.mzn";
include "fzn_if_then_else_int.mzn";
include "fzn_if_then_else_bool.mzn";
include "fzn_if_then_else_var_int.mzn";
include "fzn_if_then_else_var_bool.mzn";
include "fzn_cumulative.mzn";
include "fzn_disjunctive.mzn";
include "fzn_disjunctive_strict.mzn";
include "fzn_diffn.mzn";
include "fzn_value_precede_int.mzn";
include "fzn_seq_precede_chain_int.mzn";
include "fzn_value_precede_chain_int.mzn";
include "fzn_sliding_sum.mzn";
include "fzn_sort.mzn";
include "fzn_partition_set.mzn";
include "fzn_all_disjoint.mzn";
include "fzn_if_then_else_float.mzn";
include "fzn_if_then_else_var_float.mzn";
include "fzn_cumulative_opt.mzn";
include "fzn_disjunctive_opt.mzn";
include "fzn_disjunctive_strict_opt.mzn";

predicate dombreak_circuit(int: first, array[int] of var int: xs) =
  circuit(array1d(first..first + length(xs) - 1, xs));

predicate dombreak_subcircuit(int: first, array[int] of var int: xs) =
  subcircuit(array1d(first..first + length(xs) - 1, xs));

predicate dombreak_inverse(array[int] of var int: f, int: first_of_f,
                           array[int] of var int: g, int: first_of_g) =
  inverse(array1d(first_of_f..first_of_f + length(f) - 1, f),
          array1d(first_of_g..first_of_g + length(g) - 1, g));

predicate dombreak_bin_packing_load(array[int] of var int: load, array[int] of var int: bin,
                                    array[int] of int: weight, int: first_bin) =
  bin_packing_load(array1d(first_bin..first_bin + length(load) - 1, load), bin, weight);

predicate dombreak_table(array[int] of var int: xs, array[int] of int: rows) =
  table(xs, array2d(1..length(rows) div length(xs), index_set(xs), rows));

predicate dombreak_table(array[int] of var bool: xs, array[int] of bool: rows) =
  table(xs, array2d(1..length(rows) div length(xs), index_set(xs), rows));

predicate dombreak_regular(array[int] of var int: xs, int: Q, int: S, array[int] of int: d,
                           int: q0, set of int: F) =
  regular(xs, Q, S, array2d(1..Q, 1..S, d), q0, F);

predicate dombreak_maximum_arg(array[int] of var int: xs, int: first, var int: place) =
  maximum_arg(array1d(first..first + length(xs) - 1, xs), place);

predicate dombreak_minimum_arg(array[int] of var int: xs, int: first, var int: place) =
  minimum_arg(array1d(first..first + length(xs) - 1, xs), place);

function array[int] of var opt int: dombreak_starts(array[int] of var bool: present,
                                                    array[int] of var int: start) =
  [let { var opt int: s = if present[i] then start[i] else <> endif } in s | i in index_set(start)];

predicate dombreak_cumulative_opt(array[int] of var bool: present, array[int] of var int: start,
                                  array[int] of var int: duration, array[int] of var int: resource,
                                  var int: capacity) =
  fzn_cumulative_opt(dombreak_starts(present, start), duration, resource, capacity);

predicate dombreak_disjunctive_opt(
  array[int] of var bool: present, array[int] of var int: start, array[int] of var int: duration) =
  fzn_disjunctive_opt(dombreak_starts(present, start), duration);

predicate dombreak_disjunctive_strict_opt(
  array[int] of var bool: present, array[int] of var int: start, array[int] of var int: duration) =
  fzn_disjunctive_strict_opt(dombreak_starts(present, start), duration);

% The compiler makes these builtins from operators, and only then lets a library replace them. Called
% by name, they would reach a solver that lacks them.
predicate dombreak_int_lt(var int: x, var int: y) = x < y;
predicate dombreak_int_plus(var int: x, var int: y, var int: z) = z = x + y;
predicate dombreak_float_plus(var float: x, var float: y, var float: z) = z = x + y;
predicate dombreak_bool_lin_le(array[int] of int: factors, array[int] of var bool: xs, var int: c) =
  sum(i in index_set(xs))(factors[i] * bool2int(xs[i])) <= c;
predicate dombreak_float_lin_ne(array[int] of float: factors, array[int] of var float: xs, float: c) =
  sum(i in index_set(xs))(factors[i] * xs[i]) != c;
predicate dombreak_set_intersect(var set of int: x, var set of int: y, var set of int: z) =
  z = x intersect y;
predicate dombreak_set_union(var set of int: x, var set of int: y, var set of int: z) =
  z = x union y;
predicate dombreak_set_diff(var set of int: x, var set of int: y, var set of int: z) = z = x diff y;
predicate dombreak_set_symdiff(var set of int: x, var set of int: y, var set of int: z) =
  z = x symdiff y;
predicate dombreak_int2float(var int: x, var float: y) = y = int2float(x);
