#include "model/predicates/translator.h"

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
    LINEAR("bool_not bool_xor", "vv", DB_EQ, 1, 1, -1),
    LINEAR("int_negate", "vv", DB_EQ, 1, 1),
    LINEAR("int_plus", "vvv", DB_EQ, 1, 1, -1),
    LINEAR("int_minus", "vvv", DB_EQ, 1, -1, -1),

    RELATION("bool_and", "bb", "minimum", db_build_fold, DB_MIN),
    RELATION("array_bool_and", "B", "minimum", db_build_fold, DB_MIN),
    RELATION("bool_or", "bb", "maximum", db_build_fold, DB_MAX),
    RELATION("array_bool_or", "B", "maximum", db_build_fold, DB_MAX),
    RELATION("bool_clause", "BB", "maximum", db_build_clause, 0),
    RELATION("array_bool_xor", "B", "parity", db_build_parity, 0),
    RELATION("set_in int_in", "vs", "membership", db_build_set_in, 0),
    FUNCTION("int_min", "vvr", "minimum", db_build_fold, DB_MIN),
    FUNCTION("int_max", "vvr", "maximum", db_build_fold, DB_MAX),
    GLOBAL("array_int_minimum minimum_int", "rV", "minimum", db_post_extremum, DB_MIN),
    GLOBAL("array_int_maximum maximum_int", "rV", "maximum", db_post_extremum, DB_MAX),
    FUNCTION("int_abs", "vr", "maximum", db_build_abs, 0),
    FUNCTION("int_times", "vvr", "product", db_build_fold, DB_PRODUCT),
    GLOBAL("int_div", "vvr", "quotient", db_post_division, DB_QUOTIENT),
    GLOBAL("int_mod", "vvr", "remainder", db_post_division, DB_REMAINDER),
    GLOBAL("int_pow int_pow_fixed", "vvr", "power", db_post_power, 0),
    GLOBAL("array_int_element array_bool_element array_var_int_element array_var_bool_element",
           "vVr", "element", db_post_element, 0),
    GLOBAL("int_element bool_element", "viVr", "element", db_post_element, 0),
    GLOBAL("int_element2d bool_element2d", "Vssvvr", "element", db_post_element2d, 0),
    FUNCTION("if_then_else_int if_then_else_bool if_then_else_var_int if_then_else_var_bool", "BVr",
             "element", db_build_if_then_else, 0),
    RELATION("table table_int table_bool", "VI", "table", db_build_table, 0),

    GLOBAL("all_different_int", "V", "counts", db_post_all_different, DB_EXCEPT_NONE),
    GLOBAL("alldifferent_except_0 all_different_except_0", "V", "counts", db_post_all_different,
           DB_EXCEPT_ZERO),
    GLOBAL("alldifferent_except all_different_except", "Vs", "counts", db_post_all_different,
           DB_EXCEPT_SET),
    FUNCTION("among", "rVs", "counts", db_build_count, 0),
    FUNCTION("count count_eq count_eq_par", "Vvr", "counts", db_build_count, 0),
    RELATION("count_neq count_neq_par", "Vvv", "counts", db_build_count_bound, DB_NE),
    RELATION("count_leq count_leq_par", "Vvv", "counts", db_build_count_bound, DB_GE),
    RELATION("count_lt count_lt_par", "Vvv", "counts", db_build_count_bound, DB_GT),
    RELATION("count_geq count_geq_par", "Vvv", "counts", db_build_count_bound, DB_LE),
    RELATION("count_gt count_gt_par", "Vvv", "counts", db_build_count_bound, DB_LT),
    RELATION("at_least_int", "iVi", "counts", db_build_count_bound, DB_GE),
    RELATION("at_most_int", "iVi", "counts", db_build_count_bound, DB_LE),
    RELATION("exactly_int", "iVi", "counts", db_build_count_bound, DB_EQ),
    RELATION("member_int member_bool", "Vv", "counts", db_build_contains, 0),
    GLOBAL("global_cardinality", "VIR", "counts", db_post_cardinality, DB_OPEN),
    GLOBAL("global_cardinality_closed", "VIR", "counts", db_post_cardinality, DB_CLOSED),
    GLOBAL("global_cardinality_low_up", "VIII", "counts", db_post_cardinality, DB_OPEN),
    GLOBAL("global_cardinality_low_up_closed", "VIII", "counts", db_post_cardinality, DB_CLOSED),
    GLOBAL("nvalue", "rV", "counts", db_post_nvalue, 0),
    GLOBAL("bin_packing_load", "RVI", "counts", db_post_bin_packing, DB_LOADS),
    GLOBAL("bin_packing_load", "RVIi", "counts", db_post_bin_packing, DB_LOADS),
    GLOBAL("bin_packing", "iVI", "counts", db_post_bin_packing, DB_ONE_CAPACITY),
    GLOBAL("bin_packing_capa", "IVI", "counts", db_post_bin_packing, DB_CAPACITIES),

    GLOBAL("inverse", "VV", "inverse", db_post_inverse, 0),
    GLOBAL("inverse_offsets", "ViVi", "inverse", db_post_inverse, DB_VALUE_OFFSETS),
    GLOBAL("dombreak_inverse", "ViVi", "inverse", db_post_inverse, DB_INDEX_OFFSETS),
    GLOBAL("circuit", "V", "paths", db_post_circuit, DB_CIRCUIT),
    GLOBAL("circuit", "iV", "paths", db_post_circuit, DB_CIRCUIT),
    GLOBAL("circuit", "Vi", "paths", db_post_circuit, DB_CIRCUIT),
    GLOBAL("subcircuit", "V", "paths", db_post_circuit, DB_SUBCIRCUIT),
    GLOBAL("subcircuit", "iV", "paths", db_post_circuit, DB_SUBCIRCUIT),
    GLOBAL("subcircuit", "Vi", "paths", db_post_circuit, DB_SUBCIRCUIT),

    RELATION("increasing_int increasing_bool", "V", "sequence", db_build_chain, DB_LE),
    RELATION("decreasing_int decreasing_bool", "V", "sequence", db_build_chain, DB_GE),
    RELATION("all_equal_int", "V", "sequence", db_build_chain, DB_EQ),
    RELATION("lex_less_int lex_less_bool array_int_lt array_bool_lt", "VV", "sequence",
             db_build_lex, DB_LT),
    RELATION("lex_lesseq_int lex_lesseq_bool array_int_lq array_bool_lq", "VV", "sequence",
             db_build_lex, DB_LE),
    RELATION("value_precede_int value_precede", "iiV", "sequence", db_build_precede, 0),
    RELATION("precede", "Vii", "sequence", db_build_precede, 0),
    RELATION("value_precede_chain_int", "IV", "sequence", db_build_precede_chain, 0),
    RELATION("seq_precede_chain_int seq_precede", "V", "sequence", db_build_precede_naturals, 0),

    GLOBAL("cumulative cumulatives cumulative_vars", "VVVv", "resource", db_post_resource,
           DB_TASKS),
    GLOBAL("disjunctive disjunctive_strict schedule_unary", "VV", "resource", db_post_resource,
           DB_TASKS),
    GLOBAL("diffn diffn_nonstrict", "VVVV", "resource", db_post_resource, DB_BOXES),
    GLOBAL("nooverlap", "VVVV", "resource", db_post_resource, DB_BOXES_BY_AXIS),
};

const db_predicate *db_predicate_at(size_t index) {
  return index < DB_COUNT(predicates) ? &predicates[index] : NULL;
}

static bool lists(const char *names, const char *name, size_t length) {
  for (;;) {
    size_t word = strcspn(names, " ");
    if (word == length && !memcmp(names, name, length))
      return true;
    if (!names[word])
      return false;
    names += word + 1;
  }
}

static size_t suffix_length(const char *name, const char *suffix) {
  size_t length = strlen(name), size = strlen(suffix);
  return length > size && !strcmp(name + length - size, suffix) ? size : 0;
}

const db_predicate *db_find_predicate(const char *name, const db_predicate *from) {
  static const char *const dialects[] = {"", "fzn_", "gecode_", "chuffed_", "dombreak_"};
  size_t length = strlen(name) - suffix_length(name, "_reif") - suffix_length(name, "_imp");
  for (; from < predicates + DB_COUNT(predicates); from++)
    for (size_t i = 0; i < DB_COUNT(dialects); i++) {
      size_t skip = strlen(dialects[i]);
      if (skip < length && !strncmp(name, dialects[i], skip) &&
          lists(from->names, name + skip, length - skip))
        return from;
    }
  return NULL;
}
