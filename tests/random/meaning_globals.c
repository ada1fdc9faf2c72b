/* The global constraints and their dialects. */
#include "random/meaning.h"

static uint32_t occurrences(operand items, wide value) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < items.size; i++)
    count += items.at[i] == value;
  return count;
}

enum { NO_EXCEPTION, EXCEPT_ZERO, EXCEPT_SET };

static bool all_different(application *call) {
  for (const int64_t *x = ARG(0).at; x < ARG(0).at + ARG(0).size; x++)
    if (occurrences(ARG(0), *x) > 1 && !(call->variant == EXCEPT_ZERO && *x == 0) &&
        !(call->variant == EXCEPT_SET && in_set(ARG(1).set, *x)))
      return false;
  return true;
}

static bool chain(application *call) {
  for (uint32_t i = 1; i < ARG(0).size; i++)
    if (!related(ARG(0).at[i - 1], call->variant, ARG(0).at[i]))
      return false;
  return true;
}

static bool rises_by_flag(application *call) {
  call->variant = SCALAR(1) ? LT : LE;
  return chain(call);
}

static bool count(application *call) {
  return give(call, occurrences(ARG(0), SCALAR(1)));
}
static bool bound_count(application *call) {
  return related(SCALAR(2), call->variant, occurrences(ARG(0), SCALAR(1)));
}
static bool member(application *call) {
  return occurrences(ARG(0), SCALAR(1)) > 0;
}

static bool among(application *call) {
  for (uint32_t i = 0; i < ARG(0).size; i++)
    call->out[0] += in_set(ARG(1).set, ARG(0).at[i]);
  return true;
}

static bool nvalue(application *call) {
  for (uint32_t i = 0; i < ARG(0).size; i++)
    call->out[0] += !occurrences((operand){.at = ARG(0).at, .size = i}, ARG(0).at[i]);
  return true;
}

enum { OPEN, CLOSED };

static bool cardinalities(application *call) {
  for (uint32_t v = 0; v < ARG(1).size; v++)
    call->out[v] = occurrences(ARG(0), ARG(1).at[v]);
  for (uint32_t i = 0; call->variant == CLOSED && i < ARG(0).size; i++)
    if (!occurrences(ARG(1), ARG(0).at[i]))
      return false;
  return true;
}

static bool bound_cardinalities(application *call) {
  bool fits = cardinalities(call);
  for (uint32_t v = 0; v < ARG(1).size; v++)
    fits = fits && ARG(2).at[v] <= call->out[v] && call->out[v] <= ARG(3).at[v];
  return fits;
}

static bool cardinalities_by_flag(application *call) {
  call->variant = SCALAR(2) ? CLOSED : OPEN;
  return cardinalities(call);
}

static bool bound_cardinalities_by_flag(application *call) {
  call->variant = SCALAR(4) ? CLOSED : OPEN;
  return bound_cardinalities(call);
}

/* Operands: weights, profits, amounts and their total weight. */
static bool knapsack(application *call) {
  wide weight = 0;
  for (uint32_t i = 0; i < ARG(2).size; i++) {
    if (ARG(2).at[i] < 0)
      return false;
    weight += (wide)ARG(0).at[i] * ARG(2).at[i];
    call->out[0] += (wide)ARG(1).at[i] * ARG(2).at[i];
  }
  return weight == SCALAR(3);
}

static int64_t first_bin(const application *call) {
  return ARG(2).set.count ? ARG(2).set.ranges[0].lo : SCALAR(2);
}

/* Operands: bins, weights, the first bin or the set of all, and for the bounded forms the
 * capacities. */
static wide load_of(const application *call, wide bin) {
  wide load = 0;
  for (uint32_t i = 0; i < ARG(0).size; i++)
    load += ARG(0).at[i] == bin ? ARG(1).at[i] : 0;
  return load;
}

static bool all_within(operand items, int64_t first, uint32_t count) {
  for (uint32_t i = 0; i < items.size; i++)
    if (items.at[i] < first || items.at[i] >= first + count)
      return false;
  return true;
}

static bool loads(application *call) {
  for (uint32_t b = 0; b < call->out_count; b++)
    call->out[b] = load_of(call, first_bin(call) + b);
  return all_within(ARG(0), first_bin(call), call->out_count);
}

static bool packs_each(application *call) {
  for (uint32_t b = 0; b < ARG(3).size; b++)
    if (load_of(call, first_bin(call) + b) > ARG(3).at[b])
      return false;
  return all_within(ARG(0), first_bin(call), ARG(3).size);
}

static bool packs_alike(application *call) {
  for (uint32_t i = 0; i < ARG(0).size; i++)
    if (load_of(call, ARG(0).at[i]) > SCALAR(3))
      return false;
  return SCALAR(3) >= 0;
}

/* Operands: f, its first index, and the first index of its inverse. */
static bool inverse(application *call) {
  if (call->out_count != ARG(0).size || !all_within(ARG(0), SCALAR(2), ARG(0).size))
    return false;
  for (uint32_t i = 0; i < ARG(0).size; i++)
    call->out[ARG(0).at[i] - SCALAR(2)] = SCALAR(1) + i;
  return all_different(call);
}

/* The arcs leave no node alone, or with a variant they may. */
static bool circuit(application *call) {
  operand next = ARG(0);
  int64_t first = SCALAR(1);
  uint32_t inside = 0, start = 0, length = 0;
  if (!all_within(next, first, next.size))
    return false;
  for (uint32_t i = 0; i < next.size; i++) {
    if (occurrences(next, first + i) != 1)
      return false;
    if (next.at[i] != first + i) {
      inside++;
      start = i;
    }
  }
  for (uint32_t at = start; inside && (length == 0 || at != start); length++)
    at = (uint32_t)(next.at[at] - first);
  return length == inside && (call->variant || inside == next.size);
}

static bool table(application *call) {
  uint32_t width = ARG(0).size;
  for (uint32_t row = 0; width && row + width <= ARG(1).size; row += width) {
    uint32_t same = 0;
    while (same < width && ARG(1).at[row + same] == ARG(0).at[same])
      same++;
    if (same == width)
      return true;
  }
  return false;
}

static bool lexicographic(application *call) {
  for (uint32_t i = 0; i < ARG(0).size && i < ARG(1).size; i++)
    if (ARG(0).at[i] != ARG(1).at[i])
      return ARG(0).at[i] < ARG(1).at[i];
  return related(ARG(0).size, call->variant, ARG(1).size);
}

static bool lexicographic_by_flag(application *call) {
  call->variant = SCALAR(2) ? LT : LE;
  return lexicographic(call);
}

static bool comes_first(operand items, int64_t first, int64_t second) {
  for (uint32_t i = 0; i < items.size; i++)
    if (items.at[i] == first || items.at[i] == second)
      return items.at[i] != second;
  return true;
}

static bool precedes(application *call) {
  return comes_first(ARG(0), SCALAR(1), SCALAR(2));
}

static bool precede_in_turn(application *call) {
  for (uint32_t v = 1; v < ARG(0).size; v++)
    if (!comes_first(ARG(1), ARG(0).at[v - 1], ARG(0).at[v]))
      return false;
  return true;
}

static bool rises_by_ones(application *call) {
  int64_t top = 0;
  for (uint32_t i = 0; i < ARG(0).size; i++) {
    if (ARG(0).at[i] > top + 1)
      return false;
    top += ARG(0).at[i] > top;
  }
  return true;
}

static bool cumulative(application *call) {
  const int64_t *start = ARG(0).at, *duration = ARG(1).at, *use = ARG(2).at;
  for (uint32_t j = 0; j < ARG(0).size; j++) {
    wide used = 0;
    for (uint32_t i = 0; i < ARG(0).size; i++)
      used += start[i] <= start[j] && start[j] < (wide)start[i] + duration[i] ? use[i] : 0;
    if (used > SCALAR(3))
      return false;
  }
  return true;
}

/* With a variant, an interval without length may lie inside another. */
static bool overlap(const application *call, uint32_t starts, uint32_t lengths, uint32_t i,
                    uint32_t j) {
  const int64_t *start = ARG(starts).at, *length = ARG(lengths).at;
  return (wide)start[i] + length[i] > start[j] && (wide)start[j] + length[j] > start[i] &&
         !(call->variant && (!length[i] || !length[j]));
}

static bool disjunctive(application *call) {
  for (uint32_t j = 0; j < ARG(0).size; j++)
    for (uint32_t i = 0; i < j; i++)
      if (overlap(call, 0, 1, i, j))
        return false;
  return true;
}

static bool boxes(application *call) {
  for (uint32_t j = 0; j < ARG(0).size; j++)
    for (uint32_t i = 0; i < j; i++)
      if (overlap(call, 0, 2, i, j) && overlap(call, 1, 3, i, j))
        return false;
  return true;
}

static bool disjunctive_by_flag(application *call) {
  call->variant = !SCALAR(2);
  return disjunctive(call);
}

static bool boxes_by_flag(application *call) {
  call->variant = !SCALAR(4);
  return boxes(call);
}

/* The operands are those of cumulative, and then which tasks are present. */
static bool optional_cumulative(application *call) {
  int64_t use[MAX_ITEMS];
  for (uint32_t i = 0; i < ARG(0).size; i++)
    use[i] = ARG(4).at[i] ? ARG(2).at[i] : 0;
  application present = {.in = {ARG(0), ARG(1), {.at = use, .size = ARG(0).size}, ARG(3)}};
  return cumulative(&present);
}

static bool optional_disjunctive(application *call) {
  for (uint32_t j = 0; j < ARG(0).size; j++)
    for (uint32_t i = 0; i < j; i++)
      if (ARG(2).at[i] && ARG(2).at[j] && overlap(call, 0, 1, i, j))
        return false;
  return true;
}

/* The operands are the word, the least and the greatest symbol, the table, the start, the ends. */
static bool regular(application *call) {
  int64_t state = SCALAR(4), width = SCALAR(2) - SCALAR(1) + 1;
  for (uint32_t i = 0; state && i < ARG(0).size; i++)
    state = ARG(0).at[i] < SCALAR(1) || ARG(0).at[i] > SCALAR(2)
                ? 0
                : ARG(3).at[(state - 1) * width + ARG(0).at[i] - SCALAR(1)];
  return state && in_set(ARG(5).set, state);
}

enum { ENTRIES, IN_SET, EQUAL_TO };

/* The operands are the word, the window, the two bounds, and what is counted. */
static bool sliding_sum(application *call) {
  for (int64_t first = 0; first + SCALAR(1) <= ARG(0).size; first++) {
    wide sum = 0;
    for (const int64_t *entry = ARG(0).at + first; entry < ARG(0).at + first + SCALAR(1); entry++)
      sum += call->variant == ENTRIES  ? *entry
             : call->variant == IN_SET ? in_set(ARG(4).set, *entry)
                                       : *entry == SCALAR(4);
    if (sum < SCALAR(2) || sum > SCALAR(3))
      return false;
  }
  return true;
}

static bool sorted(application *call) {
  for (uint32_t i = 0; i < ARG(0).size; i++) {
    uint32_t place = 0;
    for (uint32_t k = 0; k < ARG(0).size; k++)
      place += ARG(0).at[k] < ARG(0).at[i] || (ARG(0).at[k] == ARG(0).at[i] && k < i);
    call->out[place] = ARG(0).at[i];
  }
  return call->out_count == ARG(0).size;
}

#define GLOBAL(name) "fzn_" name " gecode_" name " " name

static const predicate globals[] = {
    {GLOBAL("all_different_int") " pumpkin_all_different huub_all_different_int", "X",
     all_different, NO_EXCEPTION, ALL_FORMS, NULL},
    {"fzn_alldifferent_except_0 all_different_except_0", "X", all_different, EXCEPT_ZERO, ALL_FORMS,
     NULL},
    {"fzn_alldifferent_except all_different_except", "Xs", all_different, EXCEPT_SET, ALL_FORMS,
     NULL},
    {GLOBAL("all_equal_int"), "X", chain, EQ, ALL_FORMS, NULL},
    {GLOBAL("increasing_int"), "X", chain, LE, ALL_FORMS, NULL},
    {GLOBAL("decreasing_int"), "X", chain, GE, ALL_FORMS, NULL},
    {"fzn_strictly_increasing_int", "X", chain, LT, ALL_FORMS, NULL},
    {"fzn_strictly_increasing_bool", "B", chain, LT, ALL_FORMS, NULL},
    {"fzn_strictly_decreasing_int", "X", chain, GT, ALL_FORMS, NULL},
    {"fzn_strictly_decreasing_bool", "B", chain, GT, ALL_FORMS, NULL},
    {GLOBAL("regular") " chuffed_regular ortools_regular yuck_regular", "XqmJlj", regular, 0,
     PLAIN_ONLY, "0u2345"},
    {"gecode_regular_set", "XqymJlj", regular, 0, PLAIN_ONLY, "023456"},
    {"fzn_sliding_sum", "wklX", sliding_sum, ENTRIES, PLAIN_ONLY, "3201"},
    {"gecode_among_seq_int", "Xslwl", sliding_sum, IN_SET, PLAIN_ONLY, "02341"},
    {"gecode_among_seq_bool", "Bglwl", sliding_sum, EQUAL_TO, PLAIN_ONLY, "02341"},
    {GLOBAL("sort"), "X@", sorted, 0, PLAIN_ONLY, NULL},
    {GLOBAL("increasing_bool"), "B", chain, LE, ALL_FORMS, NULL},
    {GLOBAL("decreasing_bool"), "B", chain, GE, ALL_FORMS, NULL},
    {"fzn_count_eq fzn_count_eq_par gecode_count count ortools_count_eq ortools_count_eq_cst "
     "yuck_count_eq_int yuck_count_eq_bool",
     "Xi=", count, 0, ALL_FORMS, NULL},
    {"fzn_count_neq fzn_count_neq_par yuck_count_neq_int yuck_count_neq_bool", "Xii", bound_count,
     NE, ALL_FORMS, NULL},
    {"fzn_count_leq fzn_count_leq_par yuck_count_leq_int yuck_count_leq_bool", "Xii", bound_count,
     LE, ALL_FORMS, NULL},
    {"fzn_count_lt fzn_count_lt_par yuck_count_lt_int yuck_count_lt_bool", "Xii", bound_count, LT,
     ALL_FORMS, NULL},
    {"fzn_count_geq fzn_count_geq_par yuck_count_geq_int yuck_count_geq_bool", "Xii", bound_count,
     GE, ALL_FORMS, NULL},
    {"fzn_count_gt fzn_count_gt_par yuck_count_gt_int yuck_count_gt_bool", "Xii", bound_count, GT,
     ALL_FORMS, NULL},
    {GLOBAL("at_least_int"), "wXk", bound_count, LE, ALL_FORMS, "120"},
    {GLOBAL("at_most_int"), "wXk", bound_count, GE, ALL_FORMS, "120"},
    {GLOBAL("exactly_int"), "wXk", bound_count, EQ, ALL_FORMS, "120"},
    {GLOBAL("member_int") " choco_member_int choco_member_int_var", "Xi", member, 0, ALL_FORMS,
     NULL},
    {GLOBAL("member_bool"), "Bb", member, 0, ALL_FORMS, NULL},
    {GLOBAL("among"), "=Xs", among, 0, ALL_FORMS, NULL},
    {GLOBAL("nvalue") " ortools_nvalue", "=X", nvalue, 0, ALL_FORMS, NULL},
    {GLOBAL("global_cardinality"), "XV#", cardinalities, OPEN, ALL_FORMS, NULL},
    {GLOBAL("global_cardinality_closed"), "XV#", cardinalities, CLOSED, ALL_FORMS, NULL},
    {GLOBAL("global_cardinality_low_up"), "XVLU", bound_cardinalities, OPEN, ALL_FORMS, NULL},
    {GLOBAL("global_cardinality_low_up_closed"), "XVLU", bound_cardinalities, CLOSED, ALL_FORMS,
     NULL},
    {"fzn_bin_packing_load", "#QW", loads, 0, PLAIN_ONLY, "12u"},
    {"gecode_bin_packing_load dombreak_bin_packing_load yuck_bin_packing_load", "#QWo", loads, 0,
     PLAIN_ONLY, NULL},
    {"fzn_bin_packing_capa", "UQW", packs_each, 0, PLAIN_ONLY, "12u0"},
    {"fzn_bin_packing ortools_bin_packing", "wXW", packs_alike, 0, PLAIN_ONLY, "12u0"},
    {"fzn_inverse", "P@", inverse, 0, PLAIN_ONLY, "0uu"},
    {"inverse_offsets gecode_inverse_offsets fzn_inverse", "Po@o", inverse, 0, PLAIN_ONLY, "031"},
    {"dombreak_inverse yuck_inverse", "Po@o", inverse, 0, PLAIN_ONLY, NULL},
    {"dombreak_subcircuit fzn_subcircuit", "oP", circuit, true, PLAIN_ONLY, "10"},
    {"fzn_circuit", "P", circuit, false, PLAIN_ONLY, "0u"},
    {"gecode_circuit dombreak_circuit fzn_circuit", "oP", circuit, false, PLAIN_ONLY, "10"},
    {"chuffed_circuit ortools_circuit huub_circuit yuck_circuit", "Po", circuit, false, PLAIN_ONLY,
     NULL},
    {"fzn_subcircuit", "P", circuit, true, PLAIN_ONLY, "0u"},
    {"chuffed_subcircuit ortools_subcircuit huub_subcircuit", "Po", circuit, true, PLAIN_ONLY,
     NULL},
    {GLOBAL("table_int") " chuffed_table_int dombreak_table ortools_table_int pumpkin_table_int "
                         "huub_table_int choco_fzn_table yuck_table_int",
     "XT", table, 0, ALL_FORMS, NULL},
    {"fzn_table_bool table_bool dombreak_table ortools_table_bool yuck_table_bool", "Bt", table, 0,
     ALL_FORMS, NULL},
    {"gecode_table_bool choco_fzn_table", "Bu", table, 0, ALL_FORMS, NULL},
    {"fzn_lex_less_int array_int_lt gecode_array_int_lt ortools_lex_less_int", "XY", lexicographic,
     LT, ALL_FORMS, NULL},
    {"fzn_lex_lesseq_int array_int_lq gecode_array_int_lq ortools_lex_lesseq_int", "XY",
     lexicographic, LE, ALL_FORMS, NULL},
    {"fzn_lex_less_bool array_bool_lt gecode_array_bool_lt ortools_lex_less_bool", "BC",
     lexicographic, LT, ALL_FORMS, NULL},
    {"fzn_lex_lesseq_bool array_bool_lq gecode_array_bool_lq ortools_lex_lesseq_bool", "BC",
     lexicographic, LE, ALL_FORMS, NULL},
    {"gecode_precede", "Xkk", precedes, 0, PLAIN_ONLY, NULL},
    {"fzn_value_precede_int chuffed_value_precede", "kkX", precedes, 0, PLAIN_ONLY, "201"},
    {"fzn_value_precede_chain_int ortools_precede_chain_int huub_value_precede_chain_int", "VX",
     precede_in_turn, 0, ALL_FORMS, NULL},
    {"fzn_seq_precede_chain_int chuffed_seq_precede huub_seq_precede_chain_int", "X", rises_by_ones,
     0, ALL_FORMS, NULL},
    {"fzn_diffn huub_diffn_int", "XXNN", boxes, false, PLAIN_ONLY, NULL},
    {"fzn_diffn_nonstrict huub_diffn_nonstrict_int", "XXNN", boxes, true, PLAIN_ONLY, NULL},
    {"gecode_nooverlap", "XNXN", boxes, false, PLAIN_ONLY, "0213"},
    {"fzn_cumulative cumulatives gecode_cumulatives chuffed_cumulative_vars huub_cumulative",
     "XNNi", cumulative, 0, PLAIN_ONLY, NULL},
    {"chuffed_cumulative pumpkin_cumulative", "XWWw", cumulative, 0, PLAIN_ONLY, NULL},
    {"fzn_disjunctive", "XN", disjunctive, true, PLAIN_ONLY, NULL},
    {"fzn_disjunctive_strict", "XN", disjunctive, false, PLAIN_ONLY, NULL},
    {"gecode_schedule_unary chuffed_disjunctive_strict pumpkin_disjunctive_strict "
     "huub_disjunctive_strict",
     "XW", disjunctive, false, PLAIN_ONLY, NULL},
    {"yuck_increasing_int", "Xg", rises_by_flag, 0, ALL_FORMS, NULL},
    {"ortools_global_cardinality choco_fzn_global_cardinality", "XV#g", cardinalities_by_flag, 0,
     PLAIN_ONLY, NULL},
    {"ortools_global_cardinality_low_up choco_fzn_global_cardinality_low_up", "XVLUg",
     bound_cardinalities_by_flag, 0, PLAIN_ONLY, NULL},
    {"fzn_knapsack", "WWXi=", knapsack, 0, PLAIN_ONLY, NULL},
    {"ortools_bin_packing_load", "#QeW", loads, 0, PLAIN_ONLY, "132"},
    {"ortools_bin_packing_capa", "UQeW", packs_each, 0, PLAIN_ONLY, "1320"},
    {"ortools_inverse", "P@oo", inverse, 0, PLAIN_ONLY, NULL},
    {"choco_fzn_lex_less", "XYg", lexicographic_by_flag, 0, PLAIN_ONLY, NULL},
    {"yuck_disjunctive", "XNg", disjunctive_by_flag, 0, PLAIN_ONLY, NULL},
    {"yuck_diffn", "XXNNg", boxes_by_flag, 0, PLAIN_ONLY, NULL},
    {"ortools_cumulative_opt dombreak_cumulative_opt", "BXNNi", optional_cumulative, 0, PLAIN_ONLY,
     "12340"},
    {"gecode_schedule_cumulative_optional", "XWWBw", optional_cumulative, 0, PLAIN_ONLY, "01243"},
    {"ortools_disjunctive_strict_opt dombreak_disjunctive_strict_opt", "BXN", optional_disjunctive,
     false, PLAIN_ONLY, "120"},
    {"dombreak_disjunctive_opt", "BXN", optional_disjunctive, true, PLAIN_ONLY, "120"},
    {"gecode_schedule_unary_optional", "XWB", optional_disjunctive, false, PLAIN_ONLY, NULL},
};

const predicates global_predicates = {globals, DB_COUNT(globals)};
