#include "random/mappings/checks.h"

#include <string.h>

static bool meets(const int64_t *values, db_premise premise) {
  wide value =
      (wide)values[premise.variable] - (premise.other == DB_NONE ? 0 : values[premise.other]);
  return (premise.range.lo <= -DB_INFINITY || value >= premise.range.lo) &&
         (premise.range.hi >= DB_INFINITY || value <= premise.range.hi);
}

static int64_t assigned(const int64_t *values, db_assignment assignment) {
  int64_t value = assignment.offset;
  if (assignment.source != DB_NONE)
    value += assignment.factor * values[assignment.source];
  for (uint32_t i = 0; assignment.renaming && i < assignment.renaming->count; i++)
    if (assignment.renaming->from[i] == value)
      return assignment.renaming->to[i];
  return value;
}

uint32_t map_point(const points *known, uint32_t point, const db_mapping *mapping) {
  const int64_t *values = point_at(known, point);
  for (uint32_t i = 0; i < mapping->premise_count; i++)
    if (!meets(values, mapping->premises[i]))
      return point;
  int64_t *image = db_copy(known->pool, values, known->width, sizeof *image);
  for (uint32_t i = 0; i < mapping->assignment_count; i++)
    image[mapping->assignments[i].variable] = assigned(values, mapping->assignments[i]);
  return find_point(known, image);
}

static const char *name_of(const points *known, uint32_t variable) {
  const db_result *result = known->result;
  return variable == DB_NONE
             ? "0"
             : result->model->variables.at[result->graph->variables.at[variable].flat].name;
}

const char *show_mapping(const points *known, const db_mapping *mapping) {
  const char *shown = "";
  for (uint32_t i = 0; i < mapping->assignment_count; i++) {
    db_assignment next = mapping->assignments[i];
    shown = db_format(known->pool, "%s%s%s := %lld * %s + %lld", shown, i ? ", " : "",
                      name_of(known, next.variable), (long long)next.factor,
                      name_of(known, next.source), (long long)next.offset);
    for (uint32_t k = 0; next.renaming && k < next.renaming->count; k++)
      shown = db_format(known->pool, "%s (%lld->%lld)", shown, (long long)next.renaming->from[k],
                        (long long)next.renaming->to[k]);
  }
  for (uint32_t i = 0; i < mapping->premise_count; i++) {
    db_premise next = mapping->premises[i];
    shown =
        db_format(known->pool, "%s if %s - %s in %lld..%lld", shown, name_of(known, next.variable),
                  name_of(known, next.other), (long long)next.range.lo, (long long)next.range.hi);
  }
  return shown;
}

static bool lex_holds(const db_mapping_constraint *lex, const int64_t *values) {
  for (uint32_t i = 0; i < lex->length; i++)
    if (values[lex->left[i]] != values[lex->right[i]])
      return values[lex->left[i]] < values[lex->right[i]];
  return true;
}

static bool precedence_holds(const db_mapping_constraint *chain, const int64_t *values) {
  for (uint32_t i = 0, seen = 0; i < chain->length; i++)
    for (uint32_t k = seen; k < chain->value_count; k++) {
      if (values[chain->left[i]] == chain->values[k] && k > seen)
        return false;
      seen += values[chain->left[i]] == chain->values[k];
    }
  return true;
}

/* A truth over values beyond the library's numbers cannot be evaluated, and counts as holding. */
static bool truth_holds(const db_algebra *algebra, db_indices below, const int64_t *values,
                        int64_t *terms) {
  for (uint32_t i = 0; i < below.size; i++) {
    db_term term = db_get(algebra, below.at[i]);
    terms[below.at[i]] = term.op != DB_VARIABLE                         ? db_evaluate(&term, terms)
                         : db_is_finite(db_point(values[term.support])) ? values[term.support]
                                                                        : DB_UNKNOWN;
  }
  return terms[below.at[below.size - 1]] != 0;
}

void check_constraint(const points *known, const db_mapping_constraint *constraint,
                      bool *survives) {
  db_algebra *algebra = known->result->normal->algebra;
  db_indices below =
      constraint->form == DB_BY_TERM ? db_terms_below(algebra, constraint->truth) : (db_indices){0};
  int64_t *terms = db_take(known->pool, db_term_count(algebra), sizeof *terms);
  for (uint32_t p = 0; p < known->count; p++) {
    const int64_t *values = point_at(known, p);
    if (below.size                      ? truth_holds(algebra, below, values, terms)
        : constraint->form == DB_BY_LEX ? lex_holds(constraint, values)
                                        : precedence_holds(constraint, values))
      continue;
    survives[p] = false;
    bool improved = false;
    for (uint32_t m = 0; m < constraint->mapping_count && !improved; m++)
      improved = !fault_of(known, p, map_point(known, p, &constraint->mappings[m]));
    if (!improved)
      db_fail(known->pool, DOMBREAK_REFUTED, "mapping: the image of %s under %s is %s",
              show_point(known, values), show_mapping(known, constraint->mappings),
              fault_of(known, p, map_point(known, p, constraint->mappings)));
  }
  db_release(below.at);
}
