/* A round hashes what lies below each node, then what lies above it. As the nodes are in order, one
 * round carries a difference through terms of any depth. */
#include "find/symmetry/structure.h"

#include <string.h>

enum { ARCS_PER_WORK = 3 };

static uint64_t scramble(uint64_t hash, uint32_t label) {
  return db_mix(hash, label) * 0xd6e8feb86659fd93U;
}

static void run_round(db_structure *structure, uint64_t *colours) {
  uint32_t nodes = structure->colours.size;
  uint64_t *below = structure->below, *above = structure->above;
  const db_arc *arcs = structure->arcs.at;
  const uint32_t *ends = structure->ends.at;
  memcpy(below, colours, structure->points * sizeof *colours);
  for (uint32_t node = structure->points, arc = 0; node < nodes; node++) {
    uint64_t total = 0;
    for (; arc < ends[node]; arc++)
      total += scramble(below[arcs[arc].child], arcs[arc].label);
    below[node] = db_mix(db_mix(4, total), structure->colours.at[node]);
  }
  memset(above, 0, nodes * sizeof *above);
  for (uint32_t node = nodes; node-- > structure->points;) {
    uint64_t context = db_mix(db_mix(5, above[node]), below[node]);
    for (uint32_t arc = node ? ends[node - 1] : 0; arc < ends[node]; arc++)
      above[arcs[arc].child] += scramble(context, arcs[arc].label);
  }
  for (uint32_t point = 0; point < structure->points; point++)
    colours[point] = db_mix(db_mix(6, above[point]), colours[point]);
  *structure->work +=
      ((uint64_t)structure->arcs.size + nodes + 4 * (uint64_t)structure->points) / ARCS_PER_WORK;
}

static uint32_t count_colours(db_structure *structure, const uint64_t *colours) {
  size_t capacity = 2 * (size_t)structure->points + 1;
  uint32_t count = 0;
  memset(structure->seen, 0, capacity * sizeof *structure->seen);
  for (uint32_t point = 0; point < structure->points; point++) {
    uint64_t colour = colours[point] | 1;
    size_t place = (size_t)(((colour >> 32) * capacity) >> 32);
    while (structure->seen[place] && structure->seen[place] != colour)
      place = place + 1 < capacity ? place + 1 : 0;
    count += !structure->seen[place];
    structure->seen[place] = colour;
  }
  return count;
}

uint32_t db_refine(db_structure *structure, uint64_t *colours, uint64_t work_limit) {
  if (!structure->below) {
    structure->below = DB_NEW(structure->pool, uint64_t, structure->colours.size);
    structure->above = DB_NEW(structure->pool, uint64_t, structure->colours.size);
    structure->seen = DB_NEW(structure->pool, uint64_t, 2 * (size_t)structure->points + 1);
  }
  uint32_t count = count_colours(structure, colours), last = 0;
  while (count > last && count < structure->points && *structure->work < work_limit) {
    run_round(structure, colours);
    last = count;
    count = count_colours(structure, colours);
  }
  return count;
}
