package cleave.sat;

import java.util.Arrays;

/** Exponential VSIDS (Eén and Sörensson, 2003): variables in a binary max-heap by activity. */
final class ActivityHeap {
  private static final int ABSENT = 0;
  private static final double RESCALE_AT = 1e100;

  private double[] activities = new double[0];

  /** One-based, so that the children of slot i are 2i and 2i + 1. */
  private int[] heap = new int[1];

  private int[] slots = new int[0];
  private int size;
  private double increment = 1;

  void grow(int capacity) {
    activities = Arrays.copyOf(activities, capacity);
    heap = Arrays.copyOf(heap, capacity + 1);
    slots = Arrays.copyOf(slots, capacity);
  }

  boolean isEmpty() {
    return size == 0;
  }

  int top() {
    return heap[1];
  }

  double activity(int variable) {
    return activities[variable];
  }

  void insert(int variable) {
    if (slots[variable] == ABSENT) {
      siftUp(variable, ++size);
    }
  }

  void pop() {
    slots[heap[1]] = ABSENT;
    int last = heap[size--];
    if (size > 0) {
      siftDown(last);
    }
  }

  /** Raises the activity by a multiple of the current increment. */
  void bump(int variable, double weight) {
    activities[variable] += weight * increment;
    if (slots[variable] != ABSENT) {
      siftUp(variable, slots[variable]);
    }
  }

  void decay(double factor) {
    increment /= factor;
    if (increment > RESCALE_AT) {
      for (int i = 0; i < activities.length; i++) {
        activities[i] /= RESCALE_AT;
      }
      increment /= RESCALE_AT;
    }
  }

  private void siftUp(int variable, int from) {
    double activity = activities[variable];
    int slot = from;
    while (slot > 1 && activities[heap[slot >> 1]] < activity) {
      place(heap[slot >> 1], slot);
      slot >>= 1;
    }
    place(variable, slot);
  }

  private void siftDown(int variable) {
    double activity = activities[variable];
    int slot = 1;
    for (int child = 2; child <= size; child = 2 * slot) {
      if (child < size && activities[heap[child + 1]] > activities[heap[child]]) {
        child++;
      }
      if (activities[heap[child]] <= activity) {
        break;
      }
      place(heap[child], slot);
      slot = child;
    }
    place(variable, slot);
  }

  private void place(int variable, int slot) {
    heap[slot] = variable;
    slots[variable] = slot;
  }
}
