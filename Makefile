# For `sam build`, whose Maven builder cannot build a project of several modules.
# SAM runs this in a copy of one module, so the checkout is found through this file's own path.

build-SharedLayer: CODE = layers/shared
build-ClerkWebhookFunction: CODE = functions/clerk-webhook
build-GetMeFunction: CODE = functions/get-me
build-PatchMeFunction: CODE = functions/patch-me
build-DeleteMeFunction: CODE = functions/delete-me
build-GetUserFunction: CODE = functions/get-user
build-LegalFunction: CODE = functions/legal
build-ExportMeFunction: CODE = functions/export-me
build-DevicesFunction: CODE = functions/devices
build-MembersFunction: CODE = functions/members
build-AuthorizerFunction: CODE = functions/authorizer
build-LookupFunction: CODE = functions/lookup
build-OrganizationsFunction: CODE = functions/organizations
build-WorkerFunction: CODE = functions/worker

build-%:
	test -n "$(CODE)"
	built=$$("$$(dirname "$(strip $(MAKEFILE_LIST))")/users-auth" build) && cp -R "$$built/$(CODE)/." "$(ARTIFACTS_DIR)"
