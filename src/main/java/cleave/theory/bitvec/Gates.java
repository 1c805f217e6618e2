package cleave.theory.bitvec;

import static cleave.sat.Lit.FALSE;
import static cleave.sat.Lit.NONE;
import static cleave.sat.Lit.TRUE;
import static cleave.sat.Lit.isNegated;
import static cleave.sat.Lit.not;

import cleave.sat.Lit;

/**
 * Makes gates in normal form. The rules look two levels deep and never add a node (Brummayer and
 * Biere, 2006); an exclusive or and a multiplexer are recognised when spelt with conjunctions.
 */
final class Gates {
  private final GateGraph graph;

  Gates(GateGraph graph) {
    this.graph = graph;
  }

  int or(int a, int b) {
    return not(and(not(a), not(b)));
  }

  int and(int a, int b) {
    int older = Math.min(a, b);
    int younger = Math.max(a, b);
    while (true) {
      if (older == FALSE || older == not(younger)) {
        return FALSE;
      } else if (older == TRUE || older == younger) {
        return younger;
      }
      int simpler = given(older, younger);
      if (simpler == younger) {
        break;
      }
      younger = Math.max(older, simpler);
      older = Math.min(older, simpler);
    }
    int gate = isAnd(older) && isAnd(younger) ? andOfAnds(older, younger) : NONE;
    return gate != NONE ? gate : plainAnd(older, younger);
  }

  private int plainAnd(int older, int younger) {
    boolean absorbed = isAnd(younger) && !isNegated(younger) && hasOperand(younger, older);
    return absorbed ? younger : graph.intern(GateGraph.AND, older, younger, TRUE);
  }

  /** An older edge that equals {@code edge} wherever {@code fact} holds, or else that edge. */
  private int given(int fact, int edge) {
    int kind = graph.kind(edge);
    if (kind == GateGraph.AND) {
      for (int i = 0; i < 2; i++) {
        int operand = graph.operand(edge, i);
        if (implies(fact, not(operand))) {
          return signed(FALSE, edge);
        } else if (isNegated(edge) && implies(fact, operand)) {
          return not(graph.operand(edge, 1 - i));
        }
      }
    } else if (kind == GateGraph.ITE && sameNode(fact, graph.operand(edge, 0))) {
      return branch(edge, fact);
    }
    return edge;
  }

  private boolean implies(int fact, int edge) {
    return fact == edge || (isAnd(fact) && !isNegated(fact) && hasOperand(fact, edge));
  }

  /** Finds not(c and t) and not(not c and e), which is not(ite(c, t, e)). */
  private int andOfAnds(int a, int b) {
    if (!isNegated(a) || !isNegated(b)) {
      return NONE;
    }
    for (int i = 0; i < 2; i++) {
      for (int j = 0; j < 2; j++) {
        if (graph.operand(a, i) == not(graph.operand(b, j))) {
          return not(ite(graph.operand(a, i), graph.operand(a, 1 - i), graph.operand(b, 1 - j)));
        }
      }
    }
    return NONE;
  }

  int xor(int a, int b) {
    int sign = (a ^ b) & 1;
    int older = Math.min(a, b) & ~1;
    int younger = Math.max(a, b) & ~1;
    if (older == TRUE) {
      return not(younger) ^ sign;
    } else if (older == younger) {
      return FALSE ^ sign;
    } else if (graph.kind(younger) == GateGraph.XOR && hasOperand(younger, older)) {
      return graph.operand(younger, 0) ^ graph.operand(younger, 1) ^ older ^ sign;
    }
    return graph.intern(GateGraph.XOR, older, younger, TRUE) ^ sign;
  }

  int ite(int condition, int then, int otherwise) {
    if (isNegated(condition)) {
      return ite(not(condition), otherwise, then);
    } else if (condition == TRUE) {
      return then;
    }
    int a = branch(then, condition);
    int b = branch(otherwise, not(condition));
    if (a == b) {
      return a;
    } else if (a == not(b)) {
      return xor(condition, b);
    } else if (isConstant(a)) {
      return a == TRUE ? or(condition, b) : and(not(condition), b);
    } else if (isConstant(b)) {
      return b == TRUE ? or(not(condition), a) : and(condition, a);
    }
    return signed(graph.intern(GateGraph.ITE, condition, signed(a, a), signed(b, a)), a);
  }

  /** The edge where {@code fact} holds, if it is that node or a multiplexer on it. */
  private int branch(int edge, int fact) {
    if (sameNode(edge, fact)) {
      return edge == fact ? TRUE : FALSE;
    } else if (graph.kind(edge) == GateGraph.ITE && sameNode(graph.operand(edge, 0), fact)) {
      return signed(graph.operand(edge, isNegated(fact) ? 2 : 1), edge);
    }
    return edge;
  }

  /** True if two of the three are: the carry of a full adder. */
  int majority(int a, int b, int c) {
    int low = Math.min(a, Math.min(b, c));
    int high = Math.max(a, Math.max(b, c));
    int middle = a ^ b ^ c ^ low ^ high;
    if (sameNode(low, middle)) {
      return low == middle ? low : high;
    } else if (sameNode(middle, high)) {
      return middle == high ? high : low;
    } else if (isConstant(low)) {
      return low == TRUE ? or(middle, high) : and(middle, high);
    }
    int gate =
        graph.intern(GateGraph.MAJORITY, signed(low, low), signed(middle, low), signed(high, low));
    return signed(gate, low);
  }

  static boolean isConstant(int edge) {
    return edge <= FALSE;
  }

  /** The edge, negated if {@code sign} is a negated edge. */
  private static int signed(int edge, int sign) {
    return edge ^ (sign & 1);
  }

  private static boolean sameNode(int a, int b) {
    return Lit.variable(a) == Lit.variable(b);
  }

  private boolean isAnd(int edge) {
    return graph.kind(edge) == GateGraph.AND;
  }

  private boolean hasOperand(int gate, int edge) {
    return graph.operand(gate, 0) == edge || graph.operand(gate, 1) == edge;
  }
}
