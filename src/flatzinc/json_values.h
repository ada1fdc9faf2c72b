/* Each function reads one value of FlatZinc JSON, from the current token on. */
#ifndef DB_FLATZINC_JSON_VALUES_H
#define DB_FLATZINC_JSON_VALUES_H

#include "flatzinc/reader.h"

fz_symbol *fz_json_name(fz_reader *reader, const char *what);
bool fz_json_boolean(fz_lexer *lexer);
fz_value fz_json_ranges(fz_reader *reader);
fz_value fz_json_array(fz_reader *reader, bool in_annotation);
fz_value fz_json_value(fz_reader *reader, bool in_annotation);
fz_annotations fz_json_annotations(fz_reader *reader);

void fz_json_skip_value(fz_reader *reader);
/* For a key that we do not know: later versions of the format may add some. */
void fz_json_skip_member(fz_reader *reader);

static inline bool fz_json_accept_string(fz_lexer *lexer, const char *text) {
  return lexer->token.kind == FZ_QUOTED && fz_span_is(fz_unquote(lexer), text) &&
         fz_accept(lexer, FZ_QUOTED);
}

static inline bool fz_json_accept_key(fz_lexer *lexer, const char *key) {
  if (!fz_json_accept_string(lexer, key))
    return false;
  fz_expect(lexer, ':', "':'");
  return true;
}

static inline void fz_json_require(const fz_lexer *lexer, uint32_t line, bool present,
                                   const char *key) {
  if (!present)
    fz_fail(lexer, line, "the object lacks \"%s\"", key);
}

#endif
