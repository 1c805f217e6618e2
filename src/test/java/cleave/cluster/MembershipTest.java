package cleave.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cleave.option.Option;
import cleave.option.OptionException;
import cleave.option.Options;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options alone: nothing here opens a socket or looks up a name. */
class MembershipTest {
  @Test
  void addressesHaveADefaultPort() {
    Options options = new Options().set(Option.CLUSTER, "127.0.0.1, [::1]:2000");
    assertEquals(
        List.of("127.0.0.1:47500", "[0:0:0:0:0:0:0:1]:2000"),
        Membership.of(options).nodes().stream().map(Endpoints::text).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cluster      | 127.0.0.1,192.0.2.1 | 192.0.2.1 is not a loopback address",
        "cluster-bind | 192.0.2.1           | needs mutual TLS",
        "cluster-bind | 0.0.0.0             | the one address",
        "cluster      | 127.0.0.1:80        | ports from 1024 to 65534, not 80",
        "cluster      | 127.0.0.1:65535     | not 65535",
        "cluster      | 127.0.0.1,          | cluster takes host or host:port, not ''",
        "cluster-bind | a,b                 | cluster-bind takes host or host:port",
        "cluster-keys | absent.p12          | cannot read the cluster keys in absent.p12",
        "cluster-keys | pom.xml             | cannot read the cluster keys in pom.xml"
      })
  void aNodeRefusesToStartWith(String option, String value, String message) {
    Options options = new Options().set(Option.CLUSTER, "127.0.0.1").set(option, value);
    OptionException refusal = assertThrows(OptionException.class, () -> new Node(options, l -> {}));
    assertTrue(refusal.getMessage().contains(message), refusal.getMessage());
  }

  @Test
  void aDeterministicRunTakesNoCluster() {
    Options options = new Options().set(Option.CLUSTER, "127.0.0.1").set("deterministic", "true");
    OptionException refusal =
        assertThrows(OptionException.class, () -> new Client(options, line -> {}).check());
    assertEquals("deterministic and cluster do not go together", refusal.getMessage());
  }
}
