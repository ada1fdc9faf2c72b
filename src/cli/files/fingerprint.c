#include "cli/files/fingerprint.h"

#include "base/stable_hash.h"
#include "cli/files/sources.h"
#include "cli/files/tokens.h"

static uint64_t hash_item(cli_token token, cli_token next_item) {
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
  for (cli_token item = cli_first_token(text), next; item.length; item = next) {
    next = cli_next_item(item);
    sum += cli_token_is(item, "output") ? 0 : hash_item(item, next);
  }
  return sum;
}

void cli_record_source(cli_run *run) {
  uint64_t sum = cli_sources_fingerprint(run);
  const cli_arguments *arguments = &run->arguments;
  if (cli_passed(arguments, "-I --search-dir"))
    return; /* the files that are found there have not been read */
  for (uint32_t i = 0; i < arguments->passed.size; i++)
    if (cli_listed("-D --cmdline-data --cmdline-json-data", arguments->passed.at[i].name))
      sum += cli_fingerprint_text(arguments->passed.at[i].value);
  cli_require(run, dombreak_set_source(run->library, sum));
}
