/** Makes the API documentation of a module's units with fpdoc or PasDoc. */
@NullMarked
package dev.fpcmaven.shipping.apidocs;

import org.jspecify.annotations.NullMarked;
