#include "cli/sources/traits.h"

#include "base/stable_hash.h"
#include "cli/text/tokens.h"

uint64_t cli_fingerprint_item(cli_token token, cli_token next_item) {
  uint64_t hash = 0;
  for (int depth = 0; token.at < next_item.at && (*token.at != ';' || depth > 0);
       token = cli_next_token(token)) {
    depth += (*token.at == '{') - (*token.at == '}');
    hash = db_stable_mix(hash, token.length);
    for (size_t i = 0; i < token.length; i++)
      hash = db_stable_mix(hash, (unsigned char)token.at[i]);
  }
  return hash;
}

uint64_t cli_fingerprint_text(const char *text) {
  uint64_t sum = 0;
  /* Stored files were hashed with a string ending at the next quote, even inside \( ). */
  cli_token start = {text, 0, .flat = true};
  for (cli_token item = cli_next_token(start), next; item.length; item = next) {
    next = cli_next_item(item);
    sum += cli_token_is(item, "output") ? 0 : cli_fingerprint_item(item, next);
  }
  return sum;
}
