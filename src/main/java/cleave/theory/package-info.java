/** What the engine asks of the theories that own a sort's values. */
package cleave.theory;
