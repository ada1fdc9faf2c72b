/* The one table of statistics, and the warnings. */
#include "api/handle.h"

#include <string.h>

typedef struct {
  const char *name;
  double value;
} statistic;

static double count_of(const db_nogoods *nogoods) {
  return nogoods ? (double)db_nogood_count(nogoods) : 0;
}

/* A symmetry counts once, and an exchange for each constraint. */
static double count_findings(const db_findings *mapped, bool exchanges) {
  double count = 0;
  for (uint32_t i = 0; i < mapped->findings.size; i++)
    if (db_is_exchange(mapped->findings.at[i].kind) == exchanges)
      count += exchanges ? mapped->findings.at[i].count : 1;
  return count;
}

/* Without a handle it serves for the names alone. */
static statistic statistic_at(const dombreak *handle, size_t index) {
  static const dombreak blank;
  handle = handle ? handle : &blank;
  const db_result *result = &handle->result;
  const db_constraints *added = result->constraints;
  const statistic all[] = {
      {"optimising", result->model && result->model->goal != FZ_SATISFY},
      {"decisionVariables", result->graph ? result->graph->variables.size : 0},
      {"opaqueConstraints", result->graph ? result->graph->opaque.size : 0},
      {"lengthReached", handle->finds.nogoods.longest},
      {"complete", result->complete},
      {"exhausted", handle->finds.exhausted},
      {"nogoodsFound", count_of(result->found)},
      {"nogoodsKept", count_of(result->kept)},
      {"constraintsAdded", added ? db_constraint_count(result) : 0},
      {"nogoodStrength", added ? handle->strength : 0},
      {"generationWork", (double)handle->finds.work},
      {"generationTime", handle->seconds},
      {"symmetries", count_findings(&result->mapped, false)},
      {"exchanges", count_findings(&result->mapped, true)},
      {"nogoodsTrusted", added ? (double)handle->audit.unjudged : 0},
      {"constraintsDropped", added ? (double)handle->audit.dropped : 0},
      {"nogoodsComplete", handle->finds.complete},
      {"symmetriesComplete", !handle->mappings || handle->mappings->all_symmetries},
      {"exchangesComplete", !handle->mappings || handle->mappings->all_exchanges},
  };
  return index < DB_COUNT(all) ? all[index] : (statistic){NULL, -1};
}

const char *dombreak_statistic_at(size_t index) {
  return statistic_at(NULL, index).name;
}

double dombreak_statistic(const dombreak *handle, const char *name) {
  for (size_t index = 0;; index++) {
    statistic entry = statistic_at(handle, index);
    if (!entry.name || !strcmp(entry.name, name))
      return entry.value;
  }
}

const char *dombreak_warning_at(const dombreak *handle, size_t index) {
  return index < handle->warnings.size ? handle->warnings.at[index] : NULL;
}
