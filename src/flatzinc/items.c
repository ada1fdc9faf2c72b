/* Enters declarations, constraints and the objective in the model. */
#include "flatzinc/reader.h"

#include <inttypes.h>
#include <math.h>

static const char *interned(fz_reader *reader, const char *name) {
  return fz_intern(reader->symbols, (fz_span){name, strlen(name)})->atom.name;
}

void fz_intern_marks(fz_reader *reader) {
  static const char *const names[FZ_MARK_COUNT] = {"var_is_introduced", "is_defined_var",
                                                   "defines_var", "output_var", "output_array"};
  for (size_t i = 0; i < FZ_MARK_COUNT; i++)
    reader->marks[i] = interned(reader, names[i]);
}

static bool is_mark(const fz_reader *reader, fz_expr annotation, fz_mark mark) {
  return annotation.call->name == reader->marks[mark];
}

void fz_charge(fz_reader *reader, uint64_t implied, uint32_t line) {
  reader->implied += implied;
  if (reader->implied > FZ_MAX_IMPLIED)
    fz_fail(&reader->lexer, line,
            "the declarations imply more than the limit of %d elements that are not written out",
            FZ_MAX_IMPLIED);
}

static bool has_integer_domain(const fz_declaration *item) {
  return item->kind == FZ_INT && item->domain.kind == FZ_SET;
}

static void narrow_float(fz_variable *variable, fz_expr domain) {
  if (domain.kind != FZ_SET && domain.kind != FZ_FLOAT_SET)
    return;
  uint32_t ends = domain.kind == FZ_SET ? 2 * domain.count : domain.count;
  double least = INFINITY, greatest = -INFINITY;
  for (uint32_t i = 0; i < ends; i++) {
    fz_expr end = domain.kind == FZ_FLOAT_SET
                      ? domain.items[i]
                      : (fz_expr){FZ_INT, .integer = i % 2 ? domain.ranges[i / 2].hi
                                                           : domain.ranges[i / 2].lo};
    double real = end.kind == FZ_INT ? (double)end.integer : end.real;
    least = i % 2 ? least : fmin(least, real);
    greatest = i % 2 ? fmax(greatest, real) : greatest;
  }
  variable->has_gaps |= ends != 2;
  variable->least = fmax(variable->least, least);
  variable->greatest = fmin(variable->greatest, greatest);
}

static fz_value new_variable(fz_reader *reader, const fz_declaration *from, const char *name) {
  static const db_range boolean = {0, 1}, any = {INT64_MIN, INT64_MAX};
  fz_variable variable = {.name = name,
                          .type = from->kind,
                          .introduced = from->introduced,
                          .domain = {from->kind == FZ_BOOL ? &boolean : &any, 1},
                          .bounded = from->kind == FZ_BOOL || has_integer_domain(from),
                          .least = -INFINITY,
                          .greatest = INFINITY,
                          .line = from->line,
                          .annotations = from->annotations};
  if ((from->kind == FZ_INT || from->kind == FZ_SET) && from->domain.kind == FZ_SET)
    variable.domain = fz_set(from->domain);
  if (from->kind == FZ_FLOAT)
    narrow_float(&variable, from->domain);
  DB_PUSH(reader->pool, reader->model->variables, variable);
  return (fz_value){{FZ_VARIABLE, .variable = reader->model->variables.size - 1},
                    FZ_TYPE(FZ_VARIABLE) | FZ_TYPE(from->kind)};
}

/* Before FlatZinc 1.6 an array could bring its own variables, known only as name[index]. */
static fz_value new_variable_array(fz_reader *reader, const fz_declaration *from) {
  const fz_symbol *symbol = from->symbol;
  fz_charge(reader, (uint64_t)from->length, from->line);
  fz_charge(reader, (uint64_t)from->length * (symbol->size / 32), from->line);
  fz_list list = fz_open_list(reader);
  for (int64_t i = 1; i <= from->length; i++) {
    const char *name = db_format(reader->pool, "%s[%" PRId64 "]", symbol->atom.name, i);
    fz_push(reader, &list, new_variable(reader, from, name));
  }
  return fz_close_list(reader, list);
}

/* As the compiler marks a model that it finds inconsistent. */
static void add_failure(fz_reader *reader, uint32_t line) {
  static const fz_expr sides[] = {{FZ_BOOL, .integer = 0}, {FZ_BOOL, .integer = 1}};
  const char *name = interned(reader, "bool_eq");
  DB_PUSH(reader->pool, reader->model->constraints,
          (fz_constraint){{name, sides, 2}, .defines = DB_NONE, .line = line});
}

/* Returns false for a constant outside the domain. */
static bool narrow(fz_reader *reader, const fz_declaration *by, fz_expr value) {
  if (value.kind != FZ_VARIABLE)
    return db_set_has(fz_set(by->domain), value.integer);
  fz_variable *variable = &reader->model->variables.at[value.variable];
  db_set common = db_set_meet(reader->pool, variable->domain, fz_set(by->domain));
  if (common.ranges != variable->domain.ranges && common.ranges != by->domain.ranges)
    fz_charge(reader, ((uint64_t)variable->domain.count + by->domain.count) / 4, by->line);
  variable->domain = common;
  variable->bounded = by->kind == FZ_INT;
  return true;
}

static void check_value(fz_reader *reader, const fz_declaration *item) {
  const char *name = item->symbol->atom.name;
  fz_expr value = item->value.expr;
  if (!fz_fits(item->value.type, item->kind, item->is_variable, item->is_array)) {
    fz_type wanted = FZ_TYPE(item->kind) | (item->is_variable ? FZ_TYPE(FZ_VARIABLE) : 0) |
                     (item->is_array ? FZ_TYPE(FZ_ARRAY) : 0);
    fz_fail(&reader->lexer, item->line, "'%.80s' is declared as %s, but its value is %s", name,
            fz_describe(reader, wanted), fz_describe(reader, item->value.type));
  }
  if (item->is_array && value.count != item->length)
    fz_fail(&reader->lexer, item->line, "'%.80s' is declared with %" PRId64 " elements, but has %u",
            name, item->length, value.count);
  bool consistent = true;
  for (uint32_t i = 0; i < (item->is_array ? value.count : 1); i++) {
    fz_expr next = item->is_array ? value.items[i] : value;
    if (has_integer_domain(item) ||
        (next.kind == FZ_VARIABLE && item->kind == FZ_SET && item->domain.kind == FZ_SET))
      consistent &= narrow(reader, item, next);
    if (next.kind == FZ_VARIABLE && item->kind == FZ_FLOAT) {
      fz_charge(reader, item->domain.count / 4, item->line);
      narrow_float(&reader->model->variables.at[next.variable], item->domain);
    }
  }
  if (!consistent)
    add_failure(reader, item->line);
}

static void read_shape(fz_reader *reader, fz_output *output, const fz_call *shape, uint32_t line) {
  bool valid = shape->count == 1 && shape->args[0].kind == FZ_ARRAY && shape->args[0].count;
  output->dimensions = valid ? shape->args[0].count : 0;
  db_range *index_sets = db_take(reader->pool, output->dimensions, sizeof *index_sets);
  int64_t cells = 1;
  for (uint32_t i = 0; valid && i < output->dimensions; i++) {
    fz_expr set = shape->args[0].items[i];
    valid = set.kind == FZ_SET && set.count <= 1;
    if (valid) {
      uint64_t size = db_set_size(fz_set(set));
      index_sets[i] = db_set_hull(fz_set(set));
      cells = db_saturated_product(cells, size > INT64_MAX ? INT64_MAX : (int64_t)size);
    }
  }
  if (!valid)
    fz_fail(&reader->lexer, line, "output_array takes one array of ranges");
  if (cells != output->value.count)
    fz_fail(&reader->lexer, line,
            "the ranges of output_array do not fit the %u elements of '%.80s'", output->value.count,
            output->name);
  output->index_sets = index_sets;
}

void fz_add_output(fz_reader *reader, fz_symbol *symbol, const fz_call *shape, uint32_t line) {
  if (symbol->is_output)
    return;
  symbol->is_output = true;
  fz_output output = {.name = symbol->atom.name, .value = symbol->value};
  if (output.value.kind == FZ_ARRAY && shape) {
    read_shape(reader, &output, shape, line);
  } else if (output.value.kind == FZ_ARRAY) {
    output.index_sets = db_set_of_range(reader->pool, (db_range){1, output.value.count}).ranges;
    output.dimensions = 1;
  }
  DB_PUSH(reader->pool, reader->model->outputs, output);
}

void fz_declare(fz_reader *reader, fz_declaration *item) {
  fz_symbol *symbol = item->symbol;
  if (symbol->type)
    fz_fail(&reader->lexer, item->line, "'%.80s' is declared twice", symbol->atom.name);
  bool is_output = false;
  const fz_call *shape = NULL;
  fz_list others = fz_open_list(reader);
  for (uint32_t i = 0; i < item->annotations.count; i++) {
    fz_expr annotation = item->annotations.at[i];
    if (is_mark(reader, annotation, FZ_INTRODUCED))
      item->introduced = true;
    else if (is_mark(reader, annotation, FZ_OUTPUT))
      is_output = true;
    else if (is_mark(reader, annotation, FZ_OUTPUT_ARRAY))
      shape = annotation.call;
    else if (!is_mark(reader, annotation, FZ_DEFINED))
      fz_push(reader, &others, fz_literal(annotation));
  }
  fz_expr kept = fz_close_list(reader, others).expr;
  item->annotations = (fz_annotations){kept.items, kept.count};

  if (item->has_value)
    check_value(reader, item);
  else if (!item->is_variable)
    fz_fail(&reader->lexer, item->line, "the parameter '%.80s' has no value", symbol->atom.name);
  else if (item->is_array)
    item->value = new_variable_array(reader, item);
  else
    item->value = new_variable(reader, item, symbol->atom.name);
  symbol->value = item->value.expr;
  symbol->type = item->value.type;
  if (reader->lexer.json)
    DB_PUSH(reader->pool, reader->model->source->declarations,
            (fz_declared){symbol, item->domain, item->kind, item->has_value, item->defined});
  if (is_output || shape)
    fz_add_output(reader, symbol, shape, item->line);
}

fz_call fz_read_arguments(fz_reader *reader, int closer, fz_value (*parse)(fz_reader *, bool)) {
  fz_list list = fz_open_list(reader);
  reader->argument_types.size = 0;
  FZ_EACH_ITEM(&reader->lexer, closer) {
    fz_value argument = parse(reader, false);
    fz_push(reader, &list, argument);
    DB_PUSH(reader->lexer.pool, reader->argument_types, argument.type);
  }
  fz_expr arguments = fz_close_list(reader, list).expr;
  return (fz_call){.args = arguments.items, .count = arguments.count};
}

void fz_add_constraint(fz_reader *reader, fz_symbol *predicate, fz_constraint constraint) {
  constraint.call.name = predicate->atom.name;
  fz_check_builtin(reader, predicate, &constraint);
  if (constraint.annotations.count) {
    fz_list others = fz_open_list(reader);
    for (uint32_t i = 0; i < constraint.annotations.count; i++) {
      fz_expr annotation = constraint.annotations.at[i];
      const fz_call *call = annotation.call;
      if (!is_mark(reader, annotation, FZ_DEFINES))
        fz_push(reader, &others, fz_literal(annotation));
      else if (constraint.defines == DB_NONE && call->count && call->args[0].kind == FZ_VARIABLE)
        constraint.defines = call->args[0].variable;
    }
    fz_expr kept = fz_close_list(reader, others).expr;
    constraint.annotations = (fz_annotations){kept.items, kept.count};
  }
  DB_PUSH(reader->pool, reader->model->constraints, constraint);
}

void fz_set_objective(fz_reader *reader, fz_value objective) {
  if (!fz_fits(objective.type, FZ_FLOAT, true, false) &&
      !fz_fits(objective.type, FZ_BOOL, true, false))
    fz_fail(&reader->lexer, reader->model->solve_line, "the objective must be a number, not %s",
            fz_describe(reader, objective.type));
  reader->model->objective = objective.expr;
}
