package cleave.cluster;

import cleave.option.Option;
import cleave.option.OptionException;
import cleave.option.Options;
import java.net.InetSocketAddress;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * What it takes to join a cluster.
 *
 * @param nodes where to ask for admission
 * @param tls null only if all of them are on loopback
 * @param timeoutMillis the silence after which a member counts as dead
 */
record Membership(List<InetSocketAddress> nodes, @Nullable SSLContext tls, long timeoutMillis) {
  /**
   * Looks up the hosts and reads the keys.
   *
   * @throws OptionException if that fails, or keys are needed and not given
   */
  static Membership of(Options options) {
    String list = options.isChanged(Option.CLUSTER) ? options.text(Option.CLUSTER) : "localhost";
    List<InetSocketAddress> nodes =
        Endpoints.parseAll(Option.CLUSTER.key(), list).stream().map(Endpoints::resolve).toList();
    SSLContext tls =
        options.isChanged(Option.CLUSTER_KEYS)
            ? Keys.load(options.text(Option.CLUSTER_KEYS))
            : null;
    Membership membership = new Membership(nodes, tls, options.number(Option.CLUSTER_TIMEOUT));
    nodes.forEach(membership::checkProtected);
    return membership;
  }

  /** Throws {@link OptionException} if traffic to or from the address would go in the clear. */
  void checkProtected(InetSocketAddress address) {
    if (tls == null && !address.getAddress().isLoopbackAddress()) {
      throw new OptionException(
          address.getHostString()
              + " is not a loopback address, so the cluster needs mutual TLS:"
              + " make keys with contrib/cluster-keys and name them in cluster-keys");
    }
  }
}
