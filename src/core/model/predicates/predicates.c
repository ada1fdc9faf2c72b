/* The table that maps FlatZinc predicates, in every dialect, to rules. Each entry claims that its
 * names mean what its rule states: int_plus(a, b, c) is 1 * a + 1 * b - 1 * c = 0. That is checked
 * against the solver's definition of the predicate, above all the order of its arguments and its
 * first index. A missing entry is safe, since the constraint is then opaque; a wrong one is not. */
#include "core/model/predicates/predicates.h"

#include <string.h>

#define LINEAR(list, shape, comparator, ...)                                                       \
  {                                                                                                \
    list, shape, DB_LINEAR, comparator, "linear", .factors = { __VA_ARGS__ }                       \
  }
#define COMPARISONS(suffix, comparator)                                                            \
  LINEAR("int_" suffix " bool_" suffix, "vv", comparator, 1, -1),                                  \
      LINEAR("int_lin_" suffix " bool_lin_" suffix, "IVv", comparator, 0),                         \
      LINEAR("bool_sum_" suffix, "Vv", comparator, 0)
#define RELATION(list, shape, rule, function, variant)                                             \
  { list, shape, DB_RELATION, variant, rule, .build = (function) }
#define FUNCTION(list, shape, rule, function, variant)                                             \
  { list, shape, DB_FUNCTION, variant, rule, .build = (function) }
#define GLOBAL(list, shape, rule, function, variant)                                               \
  { list, shape, DB_GLOBAL, variant, rule, .post = (function) }

/* A name may stand in several entries; the first whose signature fits is taken. */
static const db_predicate predicates[] = {
    COMPARISONS("eq", DB_EQ),
    COMPARISONS("ne", DB_NE),
    COMPARISONS("le", DB_LE),
    COMPARISONS("lt", DB_LT),
    COMPARISONS("ge", DB_GE),
    COMPARISONS("gt", DB_GT),
    LINEAR("bool2int", "vv", DB_EQ, 1, -1),
    LINEAR("bool_not bool_xor pumpkin_bool_xor", "vv", DB_EQ, 1, 1, -1),
    LINEAR("int_negate", "vv", DB_EQ, 1, 1),
    LINEAR("int_plus", "vvv", DB_EQ, 1, 1, -1),
    LINEAR("int_minus", "vvv", DB_EQ, 1, -1, -1),

    RELATION("bool_and", "bb", "minimum", db_build_fold, DB_MIN),
    RELATION("array_bool_and", "B", "minimum", db_build_fold, DB_MIN),
    RELATION("bool_or", "bb", "maximum", db_build_fold, DB_MAX),
    RELATION("array_bool_or", "B", "maximum", db_build_fold, DB_MAX),
    RELATION("bool_clause huub_bool_clause", "BB", "maximum", db_build_clause, 0),
    RELATION("array_bool_xor", "B", "parity", db_build_parity, 0),
    RELATION("set_in int_in", "vs", "membership", db_build_set_in, 0),
    FUNCTION("int_min", "vvr", "minimum", db_build_fold, DB_MIN),
    FUNCTION("int_max", "vvr", "maximum", db_build_fold, DB_MAX),
    GLOBAL("array_int_minimum minimum_int huub_array_int_minimum", "rV", "minimum",
           db_post_extremum, DB_MIN),
    GLOBAL("array_int_maximum maximum_int huub_array_int_maximum", "rV", "maximum",
           db_post_extremum, DB_MAX),
    GLOBAL("gecode_minimum_arg_int_offset gecode_minimum_arg_bool_offset dombreak_minimum_arg",
           "Vir", "position", db_post_arg_extremum, DB_MIN),
    GLOBAL("gecode_maximum_arg_int_offset gecode_maximum_arg_bool_offset chuffed_maximum_arg_bool "
           "dombreak_maximum_arg",
           "Vir", "position", db_post_arg_extremum, DB_MAX),
    GLOBAL("ortools_arg_max_int ortools_arg_max_bool", "Vrii", "position", db_post_arg_extremum,
           DB_MAX),
    FUNCTION("int_abs", "vr", "maximum", db_build_abs, 0),
    FUNCTION("int_times", "vvr", "product", db_build_fold, DB_PRODUCT),
    GLOBAL("int_div", "vvr", "quotient", db_post_division, DB_QUOTIENT),
    GLOBAL("int_mod", "vvr", "remainder", db_post_division, DB_REMAINDER),
    GLOBAL("int_pow int_pow_fixed", "vvr", "power", db_post_power, 0),
    GLOBAL("array_int_element array_bool_element array_var_int_element array_var_bool_element",
           "vVr", "element", db_post_element, 0),
    GLOBAL("int_element bool_element", "viVr", "element", db_post_element, 0),
    GLOBAL("choco_array_int_element_nonshifted choco_array_bool_element_nonshifted "
           "choco_array_var_int_element_nonshifted choco_array_var_bool_element_nonshifted",
           "viVr", "element", db_post_element, 0),
    GLOBAL("ortools_array_int_element ortools_array_bool_element ortools_array_var_int_element "
           "ortools_array_var_bool_element",
           "vsVr", "element", db_post_element, 0),
    GLOBAL("yuck_array_int_element yuck_array_bool_element", "ivVr", "element", db_post_element, 0),
    GLOBAL("gecode_int_element2d gecode_bool_element2d", "vvVssr", "element", db_post_element2d, 0),
    GLOBAL("ortools_array_var_int_element2d ortools_array_var_bool_element2d", "vvssVr", "element",
           db_post_element2d, 0),
    GLOBAL("choco_array_int_element2d_nonshifted choco_array_bool_element2d_nonshifted "
           "choco_array_var_int_element2d_nonshifted choco_array_var_bool_element2d_nonshifted",
           "viviViir", "element", db_post_element2d, 0),
    FUNCTION("if_then_else_int if_then_else_bool if_then_else_var_int if_then_else_var_bool", "BVr",
             "element", db_build_if_then_else, 0),
    FUNCTION("yuck_if_then_else_int yuck_if_then_else_bool yuck_if_then_else_var_int "
             "yuck_if_then_else_var_bool",
             "BVr", "element", db_build_if_then_else, 0),
    RELATION("table table_int table_bool ortools_table_int ortools_table_bool pumpkin_table_int "
             "huub_table_int choco_fzn_table yuck_table_int yuck_table_bool",
             "VI", "table", db_build_table, 0),

    GLOBAL("all_different_int pumpkin_all_different huub_all_different_int", "V", "counts",
           db_post_all_different, DB_EXCEPT_NONE),
    GLOBAL("alldifferent_except_0 all_different_except_0", "V", "counts", db_post_all_different,
           DB_EXCEPT_ZERO),
    GLOBAL("alldifferent_except all_different_except", "Vs", "counts", db_post_all_different,
           DB_EXCEPT_SET),
    FUNCTION("among", "rVs", "counts", db_build_count, 0),
    FUNCTION("count count_eq count_eq_par ortools_count_eq ortools_count_eq_cst yuck_count_eq_int "
             "yuck_count_eq_bool",
             "Vvr", "counts", db_build_count, 0),
    RELATION("count_neq count_neq_par yuck_count_neq_int yuck_count_neq_bool", "Vvv", "counts",
             db_build_count_bound, DB_NE),
    /* Not without a prefix: OR-Tools reads a bare count_leq the other way round. */
    RELATION("fzn_count_leq fzn_count_leq_par yuck_count_leq_int yuck_count_leq_bool", "Vvv",
             "counts", db_build_count_bound, DB_GE),
    RELATION("fzn_count_lt fzn_count_lt_par yuck_count_lt_int yuck_count_lt_bool", "Vvv", "counts",
             db_build_count_bound, DB_GT),
    RELATION("fzn_count_geq fzn_count_geq_par yuck_count_geq_int yuck_count_geq_bool", "Vvv",
             "counts", db_build_count_bound, DB_LE),
    RELATION("fzn_count_gt fzn_count_gt_par yuck_count_gt_int yuck_count_gt_bool", "Vvv", "counts",
             db_build_count_bound, DB_LT),
    RELATION("at_least_int", "iVi", "counts", db_build_count_bound, DB_GE),
    RELATION("at_most_int", "iVi", "counts", db_build_count_bound, DB_LE),
    RELATION("exactly_int", "iVi", "counts", db_build_count_bound, DB_EQ),
    RELATION("member_int member_bool choco_member_int choco_member_int_var", "Vv", "counts",
             db_build_contains, 0),
    GLOBAL("global_cardinality", "VIR", "counts", db_post_cardinality, DB_OPEN),
    GLOBAL("global_cardinality_closed", "VIR", "counts", db_post_cardinality, DB_CLOSED),
    GLOBAL("global_cardinality_low_up", "VIII", "counts", db_post_cardinality, DB_OPEN),
    GLOBAL("global_cardinality_low_up_closed", "VIII", "counts", db_post_cardinality, DB_CLOSED),
    GLOBAL("ortools_global_cardinality choco_fzn_global_cardinality", "VIRf", "counts",
           db_post_cardinality, DB_OPEN),
    GLOBAL("ortools_global_cardinality_low_up choco_fzn_global_cardinality_low_up", "VIIIf",
           "counts", db_post_cardinality, DB_OPEN),
    GLOBAL("nvalue ortools_nvalue", "rV", "counts", db_post_nvalue, 0),
    GLOBAL("bin_packing_load", "RVI", "counts", db_post_bin_packing, DB_LOADS),
    GLOBAL("bin_packing_load yuck_bin_packing_load", "RVIi", "counts", db_post_bin_packing,
           DB_LOADS),
    GLOBAL("bin_packing ortools_bin_packing", "iVI", "counts", db_post_bin_packing,
           DB_ONE_CAPACITY),
    GLOBAL("bin_packing_capa", "IVI", "counts", db_post_bin_packing, DB_CAPACITIES),
    GLOBAL("ortools_bin_packing_load", "RVsI", "counts", db_post_bin_packing, DB_LOADS),
    GLOBAL("ortools_bin_packing_capa", "IVsI", "counts", db_post_bin_packing, DB_CAPACITIES),
    GLOBAL("knapsack", "IIVrr", "linear", db_post_knapsack, 0),

    GLOBAL("inverse", "VV", "inverse", db_post_inverse, 0),
    GLOBAL("inverse_offsets fzn_inverse", "ViVi", "inverse", db_post_inverse, DB_VALUE_OFFSETS),
    GLOBAL("dombreak_inverse yuck_inverse", "ViVi", "inverse", db_post_inverse, DB_INDEX_OFFSETS),
    GLOBAL("ortools_inverse", "VVii", "inverse", db_post_inverse, DB_INDEX_OFFSETS),
    GLOBAL("circuit", "V", "paths", db_post_circuit, DB_CIRCUIT),
    GLOBAL("circuit", "iV", "paths", db_post_circuit, DB_CIRCUIT),
    GLOBAL("circuit ortools_circuit huub_circuit yuck_circuit", "Vi", "paths", db_post_circuit,
           DB_CIRCUIT),
    GLOBAL("subcircuit", "V", "paths", db_post_circuit, DB_SUBCIRCUIT),
    GLOBAL("subcircuit", "iV", "paths", db_post_circuit, DB_SUBCIRCUIT),
    GLOBAL("subcircuit ortools_subcircuit huub_subcircuit", "Vi", "paths", db_post_circuit,
           DB_SUBCIRCUIT),

    RELATION("increasing_int increasing_bool", "V", "sequence", db_build_chain, DB_LE),
    RELATION("yuck_increasing_int", "Vf", "sequence", db_build_chain, DB_LE),
    RELATION("decreasing_int decreasing_bool", "V", "sequence", db_build_chain, DB_GE),
    RELATION("strictly_increasing_int strictly_increasing_bool", "V", "sequence", db_build_chain,
             DB_LT),
    RELATION("strictly_decreasing_int strictly_decreasing_bool", "V", "sequence", db_build_chain,
             DB_GT),
    RELATION("all_equal_int", "V", "sequence", db_build_chain, DB_EQ),
    RELATION("lex_less_int lex_less_bool array_int_lt array_bool_lt ortools_lex_less_int "
             "ortools_lex_less_bool",
             "VV", "sequence", db_build_lex, DB_LT),
    RELATION("lex_lesseq_int lex_lesseq_bool array_int_lq array_bool_lq ortools_lex_lesseq_int "
             "ortools_lex_lesseq_bool",
             "VV", "sequence", db_build_lex, DB_LE),
    RELATION("choco_fzn_lex_less", "VVf", "sequence", db_build_lex, DB_LE),
    RELATION("value_precede_int value_precede", "iiV", "sequence", db_build_precede, 0),
    RELATION("precede", "Vii", "sequence", db_build_precede, 0),
    RELATION("value_precede_chain_int ortools_precede_chain_int huub_value_precede_chain_int", "IV",
             "sequence", db_build_precede_chain, 0),
    RELATION("seq_precede_chain_int seq_precede huub_seq_precede_chain_int", "V", "sequence",
             db_build_precede_naturals, 0),
    GLOBAL("regular ortools_regular yuck_regular", "ViiIis", "automaton", db_post_regular, 0),
    GLOBAL("gecode_regular_set", "ViiiIis", "automaton", db_post_regular, 0),
    GLOBAL("sliding_sum", "iiiV", "windows", db_post_sliding_sum, 2),
    GLOBAL("gecode_among_seq_int", "Vsiii", "windows", db_post_sliding_sum, 0),
    GLOBAL("gecode_among_seq_bool", "Vfiii", "windows", db_post_sliding_sum, 0),
    GLOBAL("sort", "VR", "sorting", db_post_sort, 0),

    GLOBAL("cumulative cumulatives cumulative_vars pumpkin_cumulative huub_cumulative", "VVVv",
           "resource", db_post_resource, DB_TASKS),
    GLOBAL("disjunctive disjunctive_strict schedule_unary pumpkin_disjunctive_strict "
           "huub_disjunctive_strict",
           "VV", "resource", db_post_resource, DB_TASKS),
    GLOBAL("yuck_disjunctive", "VVf", "resource", db_post_resource, DB_TASKS),
    GLOBAL("diffn diffn_nonstrict huub_diffn_int huub_diffn_nonstrict_int", "VVVV", "resource",
           db_post_resource, DB_BOXES),
    GLOBAL("yuck_diffn", "VVVVf", "resource", db_post_resource, DB_BOXES),
    GLOBAL("nooverlap", "VVVV", "resource", db_post_resource, DB_BOXES_BY_AXIS),
    GLOBAL("ortools_cumulative_opt dombreak_cumulative_opt", "BVVVv", "resource",
           db_post_optional_tasks, 0),
    GLOBAL(
        "ortools_disjunctive_strict_opt dombreak_disjunctive_opt dombreak_disjunctive_strict_opt",
        "BVV", "resource", db_post_optional_tasks, 0),
    GLOBAL("gecode_schedule_cumulative_optional", "VIIBi", "resource", db_post_optional_tasks, 0),
    GLOBAL("gecode_schedule_unary_optional", "VIB", "resource", db_post_optional_tasks, 0),
};

const db_predicate *db_predicate_at(size_t index) {
  return index < DB_COUNT(predicates) ? &predicates[index] : NULL;
}

const db_predicate *db_find_predicate(const char *name, const db_predicate *from) {
  static const char *const dialects[] = {"", "fzn_", "gecode_", "chuffed_", "dombreak_"};
  for (; from < predicates + DB_COUNT(predicates); from++)
    for (size_t i = 0; i < DB_COUNT(dialects); i++) {
      size_t skip = strlen(dialects[i]);
      if (!strncmp(name, dialects[i], skip) && db_match_name(name + skip, from->names))
        return from;
    }
  return NULL;
}
