/** One sequential CDCL(T) search over a problem: encoding, theory combination, model and core. */
package cleave.engine;
