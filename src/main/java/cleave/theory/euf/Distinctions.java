package cleave.theory.euf;

import cleave.sat.Core;
import cleave.sat.Lit;
import cleave.term.Op;
import cleave.term.Sort;
import cleave.term.Value;
import cleave.util.IntList;
import java.util.List;

/**
 * Encodes {@code distinct} over an uninterpreted sort in linear size. The quadratic clause for its
 * negation is made only if a model depends on it.
 */
final class Distinctions {
  private static final int MAX_PAIRWISE = 8;

  private final Core core;
  private final EGraph graph;
  private final Classes classes;
  private final Sort ranks = new Sort.Uninterpreted("|rank|", List.of());

  /** Constraints whose negation has no clause yet: literal, member count, members. */
  private IntList unexpanded = new IntList();

  Distinctions(Core core, EGraph graph, Classes classes) {
    this.core = core;
    this.graph = graph;
    this.classes = classes;
  }

  int literalOf(int[] members) {
    boolean uninterpreted = graph.nodes().sort(members[0]) instanceof Sort.Uninterpreted;
    int literal;
    if (uninterpreted && classes.hasSpareTag()) {
      literal = graph.nodes().literal(graph.apply(Op.DISTINCT, Op.DISTINCT, Sort.BOOL, members));
    } else {
      literal = Lit.positive(core.newVariable());
      core.freeze(Lit.variable(literal));
      if (uninterpreted && members.length > MAX_PAIRWISE) {
        requireRanks(literal, members);
      } else {
        requirePairwise(literal, members);
      }
    }
    unexpanded.add(literal);
    unexpanded.add(members.length);
    unexpanded.addAll(members);
    return literal;
  }

  /** Demands an equal pair in every false constraint; tells whether that made a clause. */
  boolean expandFalse() {
    IntList all = unexpanded;
    unexpanded = new IntList();
    for (int at = 0; at < all.size(); at += 2 + all.get(at + 1)) {
      int end = at + 2 + all.get(at + 1);
      if (core.isFalse(all.get(at))) {
        requireEqualPair(all.get(at), all, at + 2, end);
      } else {
        for (int i = at; i < end; i++) {
          unexpanded.add(all.get(i));
        }
      }
    }
    return unexpanded.size() < all.size();
  }

  private void requireEqualPair(int literal, IntList members, int start, int end) {
    IntList clause = IntList.of(literal);
    for (int i = start; i < end; i++) {
      for (int j = start; j < i; j++) {
        clause.add(graph.equality(members.get(j), members.get(i)));
      }
    }
    core.addClause(clause.toArray());
  }

  private void requirePairwise(int literal, int[] members) {
    for (int i = 0; i < members.length; i++) {
      for (int j = 0; j < i; j++) {
        core.addClause(Lit.not(literal), Lit.not(graph.equality(members[j], members[i])));
      }
    }
  }

  /** A fresh function maps the members to different values. */
  private void requireRanks(int literal, int[] members) {
    Object function = new Object();
    for (int i = 0; i < members.length; i++) {
      int rank = graph.nodeOfValue(new Value.Element(ranks, i), Nodes.NONE);
      int image = graph.apply(Op.APPLY, function, ranks, members[i]);
      core.addClause(Lit.not(literal), graph.equality(image, rank));
    }
  }
}
