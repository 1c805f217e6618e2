package cleave.parallel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cleave.util.Statistics;
import java.util.ArrayDeque;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class ExchangeTest {
  private final Exchange exchange = new Exchange(batch -> {});
  private final Exchange.Member sender = exchange.join();
  private final Exchange.Member reader = exchange.join();

  @Test
  void aBatchReachesEverybodyButItsSender() {
    Exchange.Member third = exchange.join();
    int[] batch = {2, 1, 4, 7, 1, 0, 9};
    sender.send(batch);
    assertArrayEquals(batch, inbox(reader).remove());
    assertArrayEquals(batch, inbox(third).remove());
    assertTrue(inbox(sender).isEmpty());
  }

  @Test
  void aLemmaPassesOnceWhateverItsOrderOrSender() {
    sender.send(new int[] {2, 1, 4, 7});
    reader.send(new int[] {2, 3, 7, 4, 2, 1, 4, 6});
    assertArrayEquals(new int[] {2, 1, 4, 6}, inbox(sender).remove());
  }

  @Test
  void aSlowReaderLosesBatchesAndTheOthersDoNot() {
    Exchange.Member slow = exchange.join();
    int sent = 5000;
    for (int i = 0; i < sent; i++) {
      sender.send(new int[] {1, 0, 2 + i});
      assertEquals(1, inbox(reader).size());
    }
    Statistics statistics = new Statistics();
    exchange.report(statistics);
    int kept = inbox(slow).size();
    assertTrue(kept > 0 && kept < sent);
    assertEquals(sent - kept, statistics.count("lemmas.lost-batches"));
  }

  private static Queue<int[]> inbox(Exchange.Member member) {
    Queue<int[]> batches = new ArrayDeque<>();
    member.receive(batches);
    return batches;
  }
}
