/* The clauses and comparisons of nogoods. What an atom becomes is worked out once, since there may
 * be a million clauses over a few hundred atoms. */
#include "emit/flatzinc/encoder.h"

enum {
  MOST_COPIES = 256,   /* of one clause, when its sets are listed value by value */
  CLAUSES_PER_ATOM = 4 /* from here on, a second Boolean for each costs little beside the clauses */
};

/* Larger bounds make poor coefficients for a MIP solver, and overflow in 32-bit ones. */
static const db_range fit_for_rows = {-(1 << 24), 1 << 24};

typedef DB_VECTOR(db_flat_literal) literals;

struct db_atom_code {
  db_plain_test test; /* without ranges, it is always true if negated, and else always false */
  bool fits_row, two_values;
  uint64_t copies; /* at most, by value; 0 if one simple test says it */
  literals whole, by_value;
};

static db_atom_code code_of(db_encoder *encoder, const db_atom *atom) {
  db_id variable = encoder->result->graph->variable_of_flat[atom->variable];
  db_range all = db_bounds(encoder->algebra, variable);
  db_atom_code code = {
      db_plain_test_for(encoder->pool, encoder->algebra,
                        (db_membership){variable, db_atom_values(encoder->pool, atom)}),
      .fits_row = encoder->integer_of[variable] == atom->variable && db_within(all, fit_for_rows)};
  code.two_values = code.fits_row && all.hi - all.lo == 1;
  const db_range *first = code.test.set.ranges;
  if (code.test.set.count > 1 ||
      (code.test.set.count && db_is_finite(*first) && !db_is_point(*first)))
    code.copies = db_set_size(db_domain(encoder->algebra, variable));
  return code;
}

static const literals *whole(db_encoder *encoder, db_atom_code *code) {
  if (!code->whole.size)
    DB_PUSH(encoder->pool, code->whole, db_test_literal(encoder, code->test));
  return &code->whole;
}

/* "x in S" is "x != v" for every other value v of the domain, so the clause is one for each. That
 * propagates as much, and several times faster than a Boolean for each set does. */
static const literals *by_value(db_encoder *encoder, db_atom_code *code) {
  db_set domain = db_domain(encoder->algebra, code->test.subject);
  for (uint32_t i = code->by_value.size ? domain.count : 0; i < domain.count; i++)
    for (int64_t value = domain.ranges[i].lo; value <= domain.ranges[i].hi; value++) {
      db_membership equal = {code->test.subject, {&(db_range){value, value}, 1}};
      if (db_set_has(code->test.set, value) == code->test.negated)
        DB_PUSH(encoder->pool, code->by_value,
                db_negated_if(
                    true, db_test_literal(
                              encoder, db_plain_test_for(encoder->pool, encoder->algebra, equal))));
    }
  return &code->by_value;
}

/* Gecode has leaner propagators for a clause whose literals all have one sign. */
static void make_positive(db_encoder *encoder) {
  bool mixed = false;
  for (uint32_t i = 0; i < encoder->clause.size; i++)
    mixed |= !encoder->clause.at[i].negated;
  for (uint32_t i = 0; mixed && i < encoder->clause.size; i++) {
    db_flat_literal *literal = &encoder->clause.at[i];
    if (!literal->negated)
      continue;
    uint32_t *complement = db_entry_for(encoder, &encoder->complement_for, literal->variable);
    if (*complement == DB_NONE)
      *complement =
          db_define_flat(encoder, FZ_BOOL, (db_range){0, 1},
                         DB_CALL("bool_not", db_variable_argument(literal->variable), DB_RESULT))
              .variable;
    *literal = (db_flat_literal){*complement, false};
  }
}

static void post_with_booleans(db_encoder *encoder, db_atom_code **atoms, uint32_t count) {
  const db_constraints *list = encoder->result->constraints;
  bool positive = count > 2 && encoder->traits->complements &&
                  list->clause_count > (uint64_t)CLAUSES_PER_ATOM * list->atoms.size;
  const literals *choices[DB_MAX_LENGTH];
  uint32_t copies = 1, places[DB_MAX_LENGTH];
  for (uint32_t i = 0; i < count; i++) {
    bool listed = atoms[i]->copies && atoms[i]->copies <= MOST_COPIES / copies;
    choices[i] = (listed ? by_value : whole)(encoder, atoms[i]);
    copies *= choices[i]->size;
  }
  for (uint32_t copy = 0; copy < copies; copy++) {
    for (uint32_t i = count, digits = copy; i-- > 0; digits /= choices[i]->size)
      places[i] = digits % choices[i]->size;
    for (uint32_t i = 0; i < count; i++)
      db_add_literal(encoder, choices[i]->at[places[i]]);
    if (positive)
      make_positive(encoder);
    db_post_clause(encoder, 0);
  }
}

static void post_clause(db_encoder *encoder, uint32_t clause) {
  db_atom_code *atoms[DB_MAX_LENGTH];
  uint32_t count = 0;
  bool fits_row = true, two_values = true;
  DB_EACH(atom, encoder->result->constraints->clauses, clause) {
    db_atom_code *code = &encoder->atoms[*atom];
    if (!code->test.set.count && code->test.negated)
      return;
    if (!code->test.set.count)
      continue;
    atoms[count++] = code;
    fits_row &= code->fits_row;
    two_values &= code->two_values;
  }
  if (count == 1 && fits_row && db_post_bounds(encoder, atoms[0]->test))
    return;
  if (encoder->linear ? fits_row : count == 2 && two_values) {
    for (uint32_t i = 0; i < count; i++)
      db_add_test_to_row(encoder, -1, atoms[i]->test);
    db_post_row(encoder, 0, -1);
  } else if (!encoder->linear) {
    post_with_booleans(encoder, atoms, count);
  }
}

void db_post_nogoods(db_encoder *encoder) {
  const db_constraints *list = encoder->result->constraints;
  const uint32_t *variable_of = encoder->result->graph->variable_of_flat;
  if (!encoder->atoms) {
    encoder->atoms = DB_NEW(encoder->pool, db_atom_code, list->atoms.size);
    for (uint32_t i = 0; i < list->atoms.size; i++)
      encoder->atoms[i] = code_of(encoder, &list->atoms.at[i]);
  }
  for (uint32_t i = 0; i < list->comparisons.size; i++) {
    db_add_to_row(encoder, 1, variable_of[list->comparisons.at[i].left]);
    db_add_to_row(encoder, -1, variable_of[list->comparisons.at[i].right]);
    db_post_row(encoder, 0, list->comparisons.at[i].offset);
  }
  for (uint32_t i = 0; i < list->clause_count; i++)
    post_clause(encoder, i);
}
