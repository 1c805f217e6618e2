package cleave.cluster;

import cleave.option.OptionException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The addresses in the options. Each method throws {@link OptionException} on a bad one. */
final class Endpoints {
  private static final int DEFAULT_PORT = 47500;

  /** Ignite takes no privileged port, and a node also needs the one after its own. */
  private static final int FIRST_PORT = 1024;

  private static final int LAST_PORT = 65_534;

  private static final Pattern ADDRESS =
      Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(\\d{1,5}))?");

  private Endpoints() {}

  /** Reads addresses joined by commas, and looks up no name. */
  static List<InetSocketAddress> parseAll(String option, String list) {
    List<InetSocketAddress> addresses = new ArrayList<>();
    for (String address : list.split(",", -1)) {
      addresses.add(parse(option, address.trim()));
    }
    return addresses;
  }

  static InetSocketAddress parse(String option, String address) {
    Matcher parts = ADDRESS.matcher(address);
    if (!parts.matches()) {
      throw new OptionException(option + " takes host or host:port, not '" + address + "'");
    }
    int port = parts.group(2) == null ? DEFAULT_PORT : Integer.parseInt(parts.group(2));
    if (port < FIRST_PORT || port > LAST_PORT) {
      throw new OptionException(
          option + " takes ports from " + FIRST_PORT + " to " + LAST_PORT + ", not " + port);
    }
    return InetSocketAddress.createUnresolved(parts.group(1), port);
  }

  static InetSocketAddress resolve(InetSocketAddress address) {
    try {
      return new InetSocketAddress(
          InetAddress.getByName(address.getHostString()), address.getPort());
    } catch (UnknownHostException e) {
      throw new OptionException("unknown host " + address.getHostString());
    }
  }

  static boolean areLoopback(List<InetSocketAddress> addresses) {
    return addresses.stream().allMatch(address -> address.getAddress().isLoopbackAddress());
  }

  /**
   * The first address at which this machine can be reached by the others. Many systems give their
   * own name a loopback address, which serves only if the whole cluster is on loopback.
   */
  static InetSocketAddress own(List<InetSocketAddress> addresses) {
    if (areLoopback(addresses)) {
      return addresses.get(0);
    }
    for (InetSocketAddress address : addresses) {
      if (!address.getAddress().isLoopbackAddress() && isLocal(address.getAddress())) {
        return address;
      }
    }
    throw new OptionException(
        "cluster names no network address of this machine: give one with --cluster-bind");
  }

  /** The numeric form, as options and Ignite read it. */
  static String text(InetSocketAddress address) {
    String host = address.getAddress().getHostAddress();
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
  }

  private static boolean isLocal(InetAddress address) {
    try {
      return NetworkInterface.getByInetAddress(address) != null;
    } catch (SocketException e) {
      throw new OptionException("cannot list the network interfaces: " + e.getMessage());
    }
  }
}
