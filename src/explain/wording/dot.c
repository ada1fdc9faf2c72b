/* The dominance order for Graphviz, with greater variables and implied statements above. */
#include "explain/explain.h"

#include <inttypes.h>
#include <string.h>

/* Graphviz reads entities in labels, so an ampersand needs escaping too. */
static void put_label(db_sink *sink, const char *text) {
  db_put(sink, "label=\"");
  for (; *text; text++) {
    db_put(sink, strchr("\"\\", *text) ? "\\" : "");
    db_put_bytes(sink, text, 1);
    db_put(sink, *text == '&' ? "amp;" : "");
  }
  db_put(sink, "\"");
}

void db_write_dot(db_sink *sink, const db_explanation *explanation) {
  const db_ranking *ranking = explanation->ranking;
  bool classes = false;
  DB_FOR(edge, ranking->edges)
    classes |= edge->interchangeable;
  db_put(sink, "digraph dominance {\n  graph [rankdir=BT, fontname=Helvetica, fontsize=12, "
               "nodesep=0.2, ranksep=0.35, ");
  put_label(sink, !ranking->edges.size
                      ? "No ordering or implication was found."
                      : db_format(explanation->pool,
                                  "An arrow from a to b says a <= b, or a implies b.%s",
                                  classes ? " Dashed: a and b are interchangeable." : ""));
  db_put(sink, "];\n  node [shape=box, style=rounded, fontname=Helvetica, fontsize=12, "
               "height=0.3];\n  edge [arrowsize=0.7, fontname=Helvetica, fontsize=10];\n");
  for (uint32_t node = 0; node < ranking->nodes.size; node++) {
    db_print(sink, "  n%u [", node);
    put_label(sink, ranking->nodes.at[node]);
    db_put(sink, "];\n");
  }
  DB_FOR(edge, ranking->edges) {
    db_print(sink, "  n%u -> n%u", edge->from, edge->to);
    if (edge->offset)
      db_print(sink, " [label=\" +%" PRId64 "\"]", -edge->offset);
    db_put(sink, edge->interchangeable ? " [style=dashed];\n" : ";\n");
  }
  db_put(sink, "}\n");
}
