/** The checks that every component must pass, for use with any test framework. */
@NullMarked
package org.nilm.classifiers.contract;

import org.jspecify.annotations.NullMarked;
