/**
 * The bytes that clients and nodes exchange. Each payload has a format number and a checksum, and
 * its reader checks every count, reference and sort before the solver sees it.
 */
package cleave.cluster.wire;
