/** Named passes from assertions to one immutable problem, each with its model repair. */
package cleave.preprocess;
