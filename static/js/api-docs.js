const place = document.getElementById("api-docs");

// With no validator, the page calls no other host.
SwaggerUIBundle({ domNode: place, url: "openapi.json", validatorUrl: null, defaultModelsExpandDepth: 0 });
