/**
 * Classifiers of rows of features. Before it learns, each thins the rows to its cap, fills unknown values with their
 * column's median and drops constant columns. All heed the weights of rows.
 */
@NullMarked
package org.nilm.classifiers.learners;

import org.jspecify.annotations.NullMarked;
