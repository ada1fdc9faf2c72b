/* The types of FlatZinc's standard predicates. Any other predicate may take anything. */
#include "flatzinc/reader.h"

#include "base/words.h"

/* An argument is b, i, f or s (bool, int, float, set of int), in upper case if it may be a
 * variable, and after '[' if it is an array. After '=' an array is as long as the one before it.
 * An argument after '?' may be left out. */
static const struct {
  const char *signature, *names;
} builtins[] = {
    {"II", "int_abs int_eq int_le int_lt int_ne"},
    {"III", "int_div int_max int_min int_mod int_plus int_pow int_times"},
    {"[i=Ii", "int_lin_eq int_lin_le int_lin_ne"},
    {"I[I", "array_int_maximum array_int_minimum"},
    {"I[iI", "array_int_element"},
    {"I[II", "array_var_int_element"},
    {"BI", "bool2int"},
    {"BB", "bool_eq bool_le bool_lt bool_not"},
    {"BB?B", "bool_and bool_or bool_xor"},
    {"[B?B", "array_bool_and array_bool_or array_bool_xor"},
    {"[B[B", "bool_clause"},
    {"[i=BI", "bool_lin_eq bool_lin_le"},
    {"I[bB", "array_bool_element"},
    {"I[BB", "array_var_bool_element"},
    {"IS", "set_in"},
    {"SI", "set_card"},
    {"SS", "set_eq set_le set_lt set_ne set_subset set_superset"},
    {"SSS", "set_diff set_intersect set_symdiff set_union"},
    {"I[sS", "array_set_element"},
    {"I[SS", "array_var_set_element"},
    {"IF", "int2float"},
    {"FF", "float_abs float_acos float_acosh float_asin float_asinh float_atan float_atanh"
           " float_cos float_cosh float_eq float_exp float_le float_ln float_log10 float_log2"
           " float_lt float_ne float_sin float_sinh float_sqrt float_tan float_tanh"},
    {"FFF", "float_div float_max float_min float_plus float_pow float_times"},
    {"[f=Ff", "float_lin_eq float_lin_le float_lin_lt float_lin_ne"},
    {"F[F", "array_float_maximum array_float_minimum"},
    {"I[fF", "array_float_element"},
    {"I[FF", "array_var_float_element"},
};

static size_t suffix_size(const fz_symbol *symbol, const char *suffix) {
  size_t size = strlen(suffix);
  return symbol->size > size && !strcmp(symbol->atom.name + symbol->size - size, suffix) ? size : 0;
}

/* The empty string if the predicate is not standard. */
static const char *find_signature(fz_reader *reader, const fz_symbol *predicate) {
  size_t suffix = suffix_size(predicate, "_reif") + suffix_size(predicate, "_imp");
  for (size_t i = 0; i < DB_COUNT(builtins); i++) {
    const char *signature = builtins[i].signature;
    if (db_in_list(builtins[i].names, predicate->atom.name, predicate->size - suffix))
      return suffix ? db_format(reader->pool, "%.*sB", (int)strcspn(signature, "?"), signature)
                    : signature;
  }
  return "";
}

static void check_count(fz_reader *reader, const char *signature, const fz_constraint *constraint) {
  uint32_t most = 0, optional = 0, count = constraint->call.count;
  for (const char *c = signature; *c; c++) {
    optional += *c == '?';
    most += *c != '?' && *c != '[' && *c != '=';
  }
  if (count > most || count < most - optional)
    fz_fail(&reader->lexer, constraint->line, "%s takes %u arguments, not %u",
            constraint->call.name, most, count);
}

static fz_kind kind_of(char letter) {
  letter |= ' ';
  return letter == 'i' ? FZ_INT : letter == 'b' ? FZ_BOOL : letter == 'f' ? FZ_FLOAT : FZ_SET;
}

void fz_check_builtin(fz_reader *reader, fz_symbol *predicate, const fz_constraint *constraint) {
  if (!predicate->signature)
    predicate->signature = find_signature(reader, predicate);
  const char *next = predicate->signature;
  if (!*next)
    return;
  check_count(reader, next, constraint);
  const fz_call *call = &constraint->call;
  for (uint32_t i = 0; i < call->count; i++, next++) {
    next += *next == '?';
    bool parallel = *next == '=', array = parallel || *next == '[';
    next += array;
    bool variable = *next < 'a';
    fz_type type = reader->argument_types.at[i];
    if (!fz_fits(type, kind_of(*next), variable, array))
      fz_fail(&reader->lexer, constraint->line, "argument %u of %s must be %s%s%s, not %s", i + 1,
              call->name, array ? "array of " : "", variable ? "var " : "",
              fz_describe(reader, FZ_TYPE(kind_of(*next))), fz_describe(reader, type));
    if (parallel && call->args[i].count != call->args[i - 1].count)
      fz_fail(&reader->lexer, constraint->line, "%s has %u coefficients for %u variables",
              call->name, call->args[i - 1].count, call->args[i].count);
  }
}
