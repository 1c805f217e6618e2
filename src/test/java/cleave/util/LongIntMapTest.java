package cleave.util;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LongIntMapTest {
  @Test
  void behavesLikeAHashMapUnderInsertionsAndRemovals() {
    Random random = new Random(1);
    LongIntMap map = new LongIntMap();
    Map<Long, Integer> expected = new HashMap<>();
    for (int step = 0; step < 50_000; step++) {
      long key = LongIntMap.pair(random.nextInt(30) - 10, random.nextInt(30) - 10);
      assertEquals(expected.getOrDefault(key, LongIntMap.ABSENT), map.get(key));
      if (random.nextBoolean()) {
        map.put(key, step);
        expected.put(key, step);
      } else {
        map.remove(key);
        expected.remove(key);
      }
      assertEquals(expected.size(), map.size());
    }
  }
}
