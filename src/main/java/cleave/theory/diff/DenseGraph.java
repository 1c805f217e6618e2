package cleave.theory.diff;

import cleave.sat.Core;
import cleave.sat.Theory;
import cleave.util.IntList;
import java.util.Arrays;

/**
 * Keeps the distance between every two vertices, by incremental Floyd-Warshall, and so implies
 * every edge that follows (Nieuwenhuis and Oliveras, 2005).
 *
 * <p>The changes to a cell are linked, newest first. That history serves for backtracking and for
 * explanations, which can then rest on the oldest path that is short enough.
 */
final class DenseGraph extends Graph {
  private static final long UNREACHABLE = Long.MAX_VALUE / 2;

  /** Ends a cell's history: the distance before it holds at level 0, and needs no explanation. */
  private static final int ROOT = -1;

  // The fields of a change.
  private static final int CELL = 0;
  private static final int PREVIOUS = 1;
  private static final int CAUSE = 2; // position in the active edges
  private static final int FIELDS = 3;

  // By cell, which is tail * stride + head.
  private long[] distances = {};
  private int[] latestChanges = {};
  private int[] arcs = {};
  private int stride;

  private int[] changes = new int[64 * FIELDS];
  private long[] oldDistances = new long[64];
  private int changeCount;

  private int[] targets = {};
  private long[] targetDistances = {};
  private final IntList segments = new IntList();

  DenseGraph(Core core, Theory owner, Edges edges, int expectedVertices) {
    super(core, owner, edges);
    resize(expectedVertices);
  }

  @Override
  int addVertex() {
    if (vertexCount == stride) {
      resize(stride + stride / 2 + 1);
    }
    return super.addVertex();
  }

  @Override
  void addArc(int arc) {
    int head = edges.arcHead(arc);
    int tail = edges.arcHead(arc ^ 1);
    arcs[tail * stride + head] = arc;
    arcs[head * stride + tail] = arc ^ 1;
  }

  @Override
  boolean add(int edge) {
    int tail = edges.tail(edge);
    int head = edges.head(edge);
    long weight = edges.weight(edge);
    if (distances[tail * stride + head] <= weight) {
      return true;
    }
    if (distances[head * stride + tail] + weight < 0) {
      IntList cycle = startCycle(edge);
      explain(edge ^ 1, active.size() - 1, cycle);
      core.conflict(cycle);
      return false;
    }
    active.add(edge);
    int targetCount = collectTargets(tail, head, weight);
    if (slack(edge) < 0) {
      lowerPotential(potential[tail], targetCount);
    }
    int work = vertexCount;
    for (int source = 0, row = 0; source < vertexCount; source++, row += stride) {
      long toTail = distances[row + tail];
      if (toTail != UNREACHABLE && toTail + weight < distances[row + head]) {
        shortenRow(row, toTail, targetCount);
        work += targetCount;
      }
    }
    core.spend(work >> 3);
    return true;
  }

  /** Lists the vertices that the edge brings closer to its tail; no other column can change. */
  private int collectTargets(int tail, int head, long weight) {
    int tailRow = tail * stride;
    int headRow = head * stride;
    int count = 0;
    for (int target = 0; target < vertexCount; target++) {
      long fromHead = distances[headRow + target];
      if (fromHead != UNREACHABLE && fromHead + weight < distances[tailRow + target]) {
        targets[count] = target;
        targetDistances[count++] = fromHead + weight;
      }
    }
    return count;
  }

  private void lowerPotential(long atTail, int targetCount) {
    for (int i = 0; i < targetCount; i++) {
      if (atTail + targetDistances[i] < potential[targets[i]]) {
        setPotential(targets[i], atTail + targetDistances[i]);
      }
    }
  }

  private void shortenRow(int row, long toTail, int targetCount) {
    reserveChanges(targetCount);
    int cause = active.size() - 1;
    boolean undoable = !isAtRoot();
    for (int i = 0; i < targetCount; i++) {
      int cell = row + targets[i];
      long distance = toTail + targetDistances[i];
      if (distance < distances[cell]) {
        if (undoable) {
          record(cell, cause);
        }
        distances[cell] = distance;
        if (arcs[cell] != Edges.NONE) {
          int implied = edges.impliedBy(arcs[cell], distance);
          if (isOpen(implied)) {
            imply(implied, cause);
          }
        }
      }
    }
  }

  private void record(int cell, int cause) {
    int change = changeCount++;
    changes[change * FIELDS + CELL] = cell;
    changes[change * FIELDS + PREVIOUS] = latestChanges[cell];
    changes[change * FIELDS + CAUSE] = cause;
    oldDistances[change] = distances[cell];
    latestChanges[cell] = change;
  }

  @Override
  void retractTo(int activeCount) {
    int change = changeCount - 1;
    for (; change >= 0 && changes[change * FIELDS + CAUSE] >= activeCount; change--) {
      int cell = changes[change * FIELDS + CELL];
      distances[cell] = oldDistances[change];
      latestChanges[cell] = changes[change * FIELDS + PREVIOUS];
    }
    changeCount = change + 1;
  }

  /**
   * Splits the path at its newest edge, again and again. What the path is shorter than needed is
   * spent on going back to older, longer segments.
   */
  @Override
  void explain(int edge, int newestCause, IntList antecedents) {
    long spare = edges.weight(edge);
    int whole = edges.tail(edge) * stride + edges.head(edge);
    spare -= distanceAfter(whole, newestCause);
    pushSegment(edges.tail(edge), edges.head(edge), newestCause);
    while (!segments.isEmpty()) {
      int limit = segments.pop();
      int to = segments.pop();
      int from = segments.pop();
      int change = latestChanges[from * stride + to];
      long distance = distances[from * stride + to];
      for (; change != ROOT; change = changes[change * FIELDS + PREVIOUS]) {
        if (changes[change * FIELDS + CAUSE] <= limit) {
          if (oldDistances[change] - distance > spare) {
            break;
          }
          spare -= oldDistances[change] - distance;
        }
        distance = oldDistances[change];
      }
      if (change != ROOT) {
        int cause = changes[change * FIELDS + CAUSE];
        int middle = active.get(cause);
        antecedents.add(edges.literal(middle));
        pushSegment(from, edges.tail(middle), cause - 1);
        pushSegment(edges.head(middle), to, cause - 1);
      }
    }
  }

  private long distanceAfter(int cell, int cause) {
    long distance = distances[cell];
    int change = latestChanges[cell];
    while (change != ROOT && changes[change * FIELDS + CAUSE] > cause) {
      distance = oldDistances[change];
      change = changes[change * FIELDS + PREVIOUS];
    }
    return distance;
  }

  private void pushSegment(int from, int to, int newestCause) {
    if (from != to) {
      segments.add(from);
      segments.add(to);
      segments.add(newestCause);
    }
  }

  private void reserveChanges(int more) {
    if (changeCount + more > oldDistances.length) {
      oldDistances = Arrays.copyOf(oldDistances, 2 * (changeCount + more));
      changes = Arrays.copyOf(changes, oldDistances.length * FIELDS);
    }
  }

  private void resize(int size) {
    long[] newDistances = new long[size * size];
    Arrays.fill(newDistances, UNREACHABLE);
    for (int vertex = 0; vertex < size; vertex++) {
      newDistances[vertex * size + vertex] = 0;
    }
    for (int row = 0; row < stride; row++) {
      System.arraycopy(distances, row * stride, newDistances, row * size, stride);
    }
    distances = newDistances;
    latestChanges = resized(latestChanges, size, ROOT);
    arcs = resized(arcs, size, Edges.NONE);
    for (int i = CELL; i < changeCount * FIELDS; i += FIELDS) {
      changes[i] = changes[i] / stride * size + changes[i] % stride;
    }
    targets = new int[size];
    targetDistances = new long[size];
    stride = size;
  }

  private int[] resized(int[] matrix, int size, int filler) {
    int[] larger = new int[size * size];
    Arrays.fill(larger, filler);
    for (int row = 0; row < stride; row++) {
      System.arraycopy(matrix, row * stride, larger, row * size, stride);
    }
    return larger;
  }
}
