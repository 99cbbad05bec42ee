/** Pipelines that need no circuit meters: they pair rises with falls, and cluster the pairs. */
@NullMarked
package org.nilm.classifiers.clustering;

import org.jspecify.annotations.NullMarked;
