/**
 * Tests for plugins, on the real engine. Extend the contract that fits an extension, and write its own rules as a
 * {@link org.capsim.testkit.Scenario}. A plugin on the tests' class path is found like a built-in one.
 */
@NullMarked
package org.capsim.testkit;

import org.jspecify.annotations.NullMarked;
