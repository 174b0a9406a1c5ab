const place = document.getElementById("api-docs");

// With no validator, the page calls no other host.
SwaggerUIBundle({ domNode: place, url: place.dataset.document, validatorUrl: null, defaultModelsExpandDepth: 0 });
