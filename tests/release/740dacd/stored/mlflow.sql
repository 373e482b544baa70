BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('f4a9b2c7d1e6');
CREATE TABLE "assessments" (
	assessment_id VARCHAR(50) NOT NULL, 
	trace_id VARCHAR(50) NOT NULL, 
	name VARCHAR(250) NOT NULL, 
	assessment_type VARCHAR(20) NOT NULL, 
	value TEXT NOT NULL, 
	error TEXT, 
	created_timestamp BIGINT NOT NULL, 
	last_updated_timestamp BIGINT NOT NULL, 
	source_type VARCHAR(50) NOT NULL, 
	source_id VARCHAR(250), 
	run_id VARCHAR(32), 
	span_id VARCHAR(50), 
	rationale TEXT, 
	overrides VARCHAR(50), 
	valid BOOLEAN NOT NULL, 
	assessment_metadata TEXT, 
	experiment_id INTEGER, 
	trace_timestamp_ms BIGINT, 
	aggregate_value FLOAT, 
	is_numeric_value BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT assessments_pk PRIMARY KEY (assessment_id), 
	CONSTRAINT fk_assessments_trace_id FOREIGN KEY(trace_id) REFERENCES trace_info (request_id) ON DELETE CASCADE
);
CREATE TABLE budget_policies (
	budget_policy_id VARCHAR(36) NOT NULL, 
	budget_unit VARCHAR(32) NOT NULL, 
	budget_amount FLOAT NOT NULL, 
	duration_unit VARCHAR(32) NOT NULL, 
	duration_value INTEGER NOT NULL, 
	target_scope VARCHAR(32) NOT NULL, 
	budget_action VARCHAR(32) NOT NULL, 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, 
	last_updated_by VARCHAR(255), 
	last_updated_at BIGINT NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, target_value VARCHAR(255), 
	CONSTRAINT budget_policies_pk PRIMARY KEY (budget_policy_id)
);
CREATE TABLE "datasets" (
	dataset_uuid VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	name VARCHAR(500) NOT NULL, 
	digest VARCHAR(36) NOT NULL, 
	dataset_source_type VARCHAR(36) NOT NULL, 
	dataset_source TEXT NOT NULL, 
	dataset_schema TEXT, 
	dataset_profile TEXT, 
	CONSTRAINT dataset_pk PRIMARY KEY (experiment_id, name, digest), 
	CONSTRAINT fk_datasets_experiment_id_experiments FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE
);
CREATE TABLE endpoint_bindings (
	endpoint_id VARCHAR(36) NOT NULL, 
	resource_type VARCHAR(50) NOT NULL, 
	resource_id VARCHAR(255) NOT NULL, 
	created_at BIGINT NOT NULL, 
	created_by VARCHAR(255), 
	last_updated_at BIGINT NOT NULL, 
	last_updated_by VARCHAR(255), display_name VARCHAR(255), 
	CONSTRAINT endpoint_bindings_pk PRIMARY KEY (endpoint_id, resource_type, resource_id), 
	CONSTRAINT fk_endpoint_bindings_endpoint_id FOREIGN KEY(endpoint_id) REFERENCES endpoints (endpoint_id) ON DELETE CASCADE
);
CREATE TABLE endpoint_model_mappings (
	mapping_id VARCHAR(36) NOT NULL, 
	endpoint_id VARCHAR(36) NOT NULL, 
	model_definition_id VARCHAR(36) NOT NULL, 
	weight FLOAT NOT NULL, 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, linkage_type VARCHAR(64) DEFAULT 'PRIMARY' NOT NULL, fallback_order INTEGER, 
	CONSTRAINT endpoint_model_mappings_pk PRIMARY KEY (mapping_id), 
	CONSTRAINT fk_endpoint_model_mappings_endpoint_id FOREIGN KEY(endpoint_id) REFERENCES endpoints (endpoint_id) ON DELETE CASCADE, 
	CONSTRAINT fk_endpoint_model_mappings_model_definition_id FOREIGN KEY(model_definition_id) REFERENCES model_definitions (model_definition_id)
);
CREATE TABLE endpoint_tags (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(5000), 
	endpoint_id VARCHAR(36) NOT NULL, 
	CONSTRAINT endpoint_tag_pk PRIMARY KEY ("key", endpoint_id), 
	CONSTRAINT fk_endpoint_tags_endpoint_id FOREIGN KEY(endpoint_id) REFERENCES endpoints (endpoint_id) ON DELETE CASCADE
);
CREATE TABLE "endpoints" (
	endpoint_id VARCHAR(36) NOT NULL, 
	name VARCHAR(255), 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, 
	last_updated_by VARCHAR(255), 
	last_updated_at BIGINT NOT NULL, 
	routing_strategy VARCHAR(64), 
	fallback_config_json TEXT, 
	experiment_id INTEGER, 
	usage_tracking BOOLEAN DEFAULT '0' NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT endpoints_pk PRIMARY KEY (endpoint_id), 
	CONSTRAINT fk_endpoints_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE SET NULL, 
	CONSTRAINT uq_endpoints_workspace_name UNIQUE (workspace, name)
);
CREATE TABLE entity_associations (
	association_id VARCHAR(36) NOT NULL, 
	source_type VARCHAR(36) NOT NULL, 
	source_id VARCHAR(36) NOT NULL, 
	destination_type VARCHAR(36) NOT NULL, 
	destination_id VARCHAR(36) NOT NULL, 
	created_time BIGINT, 
	CONSTRAINT entity_associations_pk PRIMARY KEY (source_type, source_id, destination_type, destination_id)
);
CREATE TABLE "evaluation_dataset_records" (
	dataset_record_id VARCHAR(36) NOT NULL, 
	dataset_id VARCHAR(36) NOT NULL, 
	inputs JSON NOT NULL, 
	expectations JSON, 
	tags JSON, 
	source JSON, 
	source_id VARCHAR(36), 
	source_type VARCHAR(255), 
	created_time BIGINT, 
	last_update_time BIGINT, 
	created_by VARCHAR(255), 
	last_updated_by VARCHAR(255), 
	input_hash VARCHAR(64) NOT NULL, outputs JSON, 
	CONSTRAINT evaluation_dataset_records_pk PRIMARY KEY (dataset_record_id), 
	CONSTRAINT fk_evaluation_dataset_records_dataset_id FOREIGN KEY(dataset_id) REFERENCES evaluation_datasets (dataset_id) ON DELETE CASCADE, 
	CONSTRAINT unique_dataset_input UNIQUE (dataset_id, input_hash)
);
CREATE TABLE evaluation_dataset_tags (
	dataset_id VARCHAR(36) NOT NULL, 
	"key" VARCHAR(255) NOT NULL, 
	value VARCHAR(5000), 
	CONSTRAINT evaluation_dataset_tags_pk PRIMARY KEY (dataset_id, "key"), 
	CONSTRAINT fk_evaluation_dataset_tags_dataset_id FOREIGN KEY(dataset_id) REFERENCES evaluation_datasets (dataset_id) ON DELETE CASCADE
);
CREATE TABLE "evaluation_datasets" (
	dataset_id VARCHAR(36) NOT NULL, 
	name VARCHAR(255) NOT NULL, 
	schema TEXT, 
	profile TEXT, 
	digest VARCHAR(64), 
	created_time BIGINT, 
	last_update_time BIGINT, 
	created_by VARCHAR(255), 
	last_updated_by VARCHAR(255), 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT evaluation_datasets_pk PRIMARY KEY (dataset_id)
);
CREATE TABLE "experiment_tags" (
	"key" VARCHAR(250) NOT NULL, 
	value TEXT, 
	experiment_id INTEGER NOT NULL, 
	CONSTRAINT experiment_tag_pk PRIMARY KEY ("key", experiment_id), 
	FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id)
);
CREATE TABLE "experiments" (
	experiment_id INTEGER NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	artifact_location VARCHAR(256), 
	lifecycle_stage VARCHAR(32), 
	creation_time BIGINT, 
	last_update_time BIGINT, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT experiment_pk PRIMARY KEY (experiment_id), 
	CONSTRAINT experiments_lifecycle_stage CHECK (lifecycle_stage IN ('active', 'deleted')), 
	CONSTRAINT uq_experiments_workspace_name UNIQUE (workspace, name)
);
INSERT INTO "experiments" VALUES(0,'Default','file://{ROOT}/home/artifacts/0','active',1798111721655,1798111721655,'default');
INSERT INTO "experiments" VALUES(1,'turnus','file://{ROOT}/home/artifacts','active',1798111721759,1798111721759,'default');
CREATE TABLE guardrail_configs (
	endpoint_id VARCHAR(36) NOT NULL, 
	guardrail_id VARCHAR(36) NOT NULL, 
	execution_order INTEGER, 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT guardrail_configs_pk PRIMARY KEY (endpoint_id, guardrail_id), 
	CONSTRAINT fk_guardrail_configs_endpoint_id FOREIGN KEY(endpoint_id) REFERENCES endpoints (endpoint_id) ON DELETE CASCADE, 
	CONSTRAINT fk_guardrail_configs_guardrail_id FOREIGN KEY(guardrail_id) REFERENCES guardrails (guardrail_id) ON DELETE CASCADE
);
CREATE TABLE guardrails (
	guardrail_id VARCHAR(36) NOT NULL, 
	name VARCHAR(255) NOT NULL, 
	scorer_id VARCHAR(36) NOT NULL, 
	scorer_version INTEGER NOT NULL, 
	stage VARCHAR(32) NOT NULL, 
	action VARCHAR(32) NOT NULL, 
	action_endpoint_id VARCHAR(36), 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, 
	last_updated_by VARCHAR(255), 
	last_updated_at BIGINT NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT guardrails_pk PRIMARY KEY (guardrail_id), 
	CONSTRAINT fk_guardrails_scorer_version FOREIGN KEY(scorer_id, scorer_version) REFERENCES scorer_versions (scorer_id, scorer_version), 
	CONSTRAINT fk_guardrails_action_endpoint_id FOREIGN KEY(action_endpoint_id) REFERENCES endpoints (endpoint_id) ON DELETE SET NULL
);
CREATE TABLE input_tags (
	input_uuid VARCHAR(36) NOT NULL, 
	name VARCHAR(255) NOT NULL, 
	value VARCHAR(500) NOT NULL, 
	CONSTRAINT input_tags_pk PRIMARY KEY (input_uuid, name)
);
CREATE TABLE inputs (
	input_uuid VARCHAR(36) NOT NULL, 
	source_type VARCHAR(36) NOT NULL, 
	source_id VARCHAR(36) NOT NULL, 
	destination_type VARCHAR(36) NOT NULL, 
	destination_id VARCHAR(36) NOT NULL, step BIGINT DEFAULT '0' NOT NULL, 
	CONSTRAINT inputs_pk PRIMARY KEY (source_type, source_id, destination_type, destination_id)
);
CREATE TABLE issue_categories (
	issue_id VARCHAR(36) NOT NULL, 
	category_hash VARCHAR(64) NOT NULL, 
	category TEXT NOT NULL, 
	CONSTRAINT issue_categories_pk PRIMARY KEY (issue_id, category_hash), 
	CONSTRAINT fk_issue_categories_issue_id FOREIGN KEY(issue_id) REFERENCES issues (issue_id) ON DELETE CASCADE
);
CREATE TABLE issues (
	issue_id VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	name VARCHAR(250) NOT NULL, 
	description TEXT NOT NULL, 
	status VARCHAR(50) NOT NULL, 
	severity VARCHAR(50), 
	root_causes TEXT, 
	source_run_id VARCHAR(32), 
	categories TEXT, 
	created_timestamp BIGINT NOT NULL, 
	last_updated_timestamp BIGINT NOT NULL, 
	created_by VARCHAR(255), last_seen_timestamp BIGINT, last_updated_by VARCHAR(255), metadata TEXT, 
	CONSTRAINT issues_pk PRIMARY KEY (issue_id), 
	CONSTRAINT fk_issues_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE, 
	CONSTRAINT fk_issues_source_run_id FOREIGN KEY(source_run_id) REFERENCES runs (run_uuid) ON DELETE SET NULL
);
CREATE TABLE job_locks (
	lock_key VARCHAR(255) NOT NULL, 
	job_id VARCHAR(36) NOT NULL, 
	acquired_at BIGINT NOT NULL, 
	CONSTRAINT job_locks_pk PRIMARY KEY (lock_key), 
	CONSTRAINT fk_job_locks_job_id FOREIGN KEY(job_id) REFERENCES jobs (id) ON DELETE CASCADE
);
CREATE TABLE "jobs" (
	id VARCHAR(36) NOT NULL, 
	creation_time BIGINT NOT NULL, 
	job_name VARCHAR(500) NOT NULL, 
	params TEXT NOT NULL, 
	timeout FLOAT, 
	status INTEGER NOT NULL, 
	result TEXT, 
	retry_count INTEGER NOT NULL, 
	last_update_time BIGINT NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, status_details JSON, creator VARCHAR(255), executor_backend VARCHAR(255), lease_expires_at BIGINT, status_message TEXT, progress JSON, progress_updated_at BIGINT, token_hash VARCHAR(64), scoped_permissions JSON, next_attempt_at BIGINT, 
	CONSTRAINT jobs_pk PRIMARY KEY (id)
);
CREATE TABLE label_schemas (
	schema_id VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	name VARCHAR(250) NOT NULL, 
	type VARCHAR(16) NOT NULL, 
	instruction TEXT, 
	enable_comment BOOLEAN DEFAULT '0' NOT NULL, 
	input_type VARCHAR(32) NOT NULL, 
	input_config TEXT NOT NULL, 
	created_by VARCHAR(255), 
	created_time BIGINT NOT NULL, 
	last_update_time BIGINT NOT NULL, 
	is_default BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT label_schemas_pk PRIMARY KEY (schema_id), 
	CONSTRAINT fk_label_schemas_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE, 
	CONSTRAINT uq_label_schemas_exp_name UNIQUE (experiment_id, name)
);
CREATE TABLE "latest_metrics" (
	"key" VARCHAR(250) NOT NULL, 
	value FLOAT NOT NULL, 
	timestamp BIGINT, 
	step BIGINT NOT NULL, 
	is_nan BOOLEAN NOT NULL, 
	run_uuid VARCHAR(32) NOT NULL, 
	CONSTRAINT latest_metric_pk PRIMARY KEY ("key", run_uuid), 
	FOREIGN KEY(run_uuid) REFERENCES runs (run_uuid), 
	CHECK (is_nan IN (0, 1))
);
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1798111721784,3000,0,'45766e8e4a974f259682d435fc67800d');
INSERT INTO "latest_metrics" VALUES('evaluations',3000.0,1798111721784,3000,0,'45766e8e4a974f259682d435fc67800d');
INSERT INTO "latest_metrics" VALUES('seconds',0.024615,1798111721784,3000,0,'45766e8e4a974f259682d435fc67800d');
INSERT INTO "latest_metrics" VALUES('bound',100.0,1798111721784,3000,0,'45766e8e4a974f259682d435fc67800d');
INSERT INTO "latest_metrics" VALUES('gap',0.083333333,1798111721784,3000,0,'45766e8e4a974f259682d435fc67800d');
INSERT INTO "latest_metrics" VALUES('front_size',2.0,1798111721784,3000,0,'45766e8e4a974f259682d435fc67800d');
INSERT INTO "latest_metrics" VALUES('generations',0.0,1798111721784,3000,0,'45766e8e4a974f259682d435fc67800d');
INSERT INTO "latest_metrics" VALUES('stability',91.666666666667,1798111721784,3000,0,'45766e8e4a974f259682d435fc67800d');
INSERT INTO "latest_metrics" VALUES('unfairness',0.24489795918367,1798111721784,3000,0,'45766e8e4a974f259682d435fc67800d');
INSERT INTO "latest_metrics" VALUES('best_stability',91.6666666666645,1798111721784,2791,0,'45766e8e4a974f259682d435fc67800d');
INSERT INTO "latest_metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1798111721784,2791,0,'45766e8e4a974f259682d435fc67800d');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1798111722336,2000,0,'0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "latest_metrics" VALUES('evaluations',2000.0,1798111722336,2000,0,'0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "latest_metrics" VALUES('seconds',0.007334,1798111722336,2000,0,'0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "latest_metrics" VALUES('bound',4.0,1798111722336,2000,0,'0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "latest_metrics" VALUES('gap',0.5,1798111722336,2000,0,'0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "latest_metrics" VALUES('cost',8.0,1798111722336,2000,0,'0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "latest_metrics" VALUES('best_cost',8.0,1798111722336,1829,0,'0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1798111722479,2000,0,'8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "latest_metrics" VALUES('evaluations',2000.0,1798111722479,2000,0,'8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "latest_metrics" VALUES('seconds',0.006787,1798111722479,2000,0,'8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "latest_metrics" VALUES('bound',4.0,1798111722479,2000,0,'8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "latest_metrics" VALUES('gap',0.906976744,1798111722479,2000,0,'8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "latest_metrics" VALUES('cost',43.0,1798111722479,2000,0,'8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "latest_metrics" VALUES('best_cost',43.0,1798111722479,4,0,'8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1798111722649,957,0,'4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "latest_metrics" VALUES('evaluations',957.0,1798111722649,957,0,'4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "latest_metrics" VALUES('seconds',0.009066,1798111722649,957,0,'4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "latest_metrics" VALUES('bound',100.0,1798111722649,957,0,'4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "latest_metrics" VALUES('gap',0.0,1798111722649,957,0,'4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "latest_metrics" VALUES('front_size',1.0,1798111722649,957,0,'4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "latest_metrics" VALUES('stability',100.0,1798111722649,957,0,'4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "latest_metrics" VALUES('unfairness',0.0,1798111722649,957,0,'4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "latest_metrics" VALUES('best_stability',100.0,1798111722649,957,0,'4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "latest_metrics" VALUES('best_unfairness',0.0,1798111722649,957,0,'4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1798111722829,2000,0,'45bb61c08cd44c038974760e4990a60c');
INSERT INTO "latest_metrics" VALUES('evaluations',2000.0,1798111722829,2000,0,'45bb61c08cd44c038974760e4990a60c');
INSERT INTO "latest_metrics" VALUES('seconds',0.009644,1798111722829,2000,0,'45bb61c08cd44c038974760e4990a60c');
INSERT INTO "latest_metrics" VALUES('bound',100.0,1798111722829,2000,0,'45bb61c08cd44c038974760e4990a60c');
INSERT INTO "latest_metrics" VALUES('gap',0.0625,1798111722829,2000,0,'45bb61c08cd44c038974760e4990a60c');
INSERT INTO "latest_metrics" VALUES('front_size',1.0,1798111722829,2000,0,'45bb61c08cd44c038974760e4990a60c');
INSERT INTO "latest_metrics" VALUES('stability',93.75,1798111722829,2000,0,'45bb61c08cd44c038974760e4990a60c');
INSERT INTO "latest_metrics" VALUES('unfairness',0.0,1798111722829,2000,0,'45bb61c08cd44c038974760e4990a60c');
INSERT INTO "latest_metrics" VALUES('best_stability',93.75,1798111722829,0,0,'45bb61c08cd44c038974760e4990a60c');
INSERT INTO "latest_metrics" VALUES('best_unfairness',0.0,1798111722829,0,0,'45bb61c08cd44c038974760e4990a60c');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1798111723071,2000,0,'aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "latest_metrics" VALUES('evaluations',2000.0,1798111723071,2000,0,'aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "latest_metrics" VALUES('seconds',0.009213,1798111723071,2000,0,'aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "latest_metrics" VALUES('bound',4.0,1798111723071,2000,0,'aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "latest_metrics" VALUES('gap',0.428571429,1798111723071,2000,0,'aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "latest_metrics" VALUES('cost',7.0,1798111723071,2000,0,'aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "latest_metrics" VALUES('best_cost',7.0,1798111723071,412,0,'aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1798111723308,2000,0,'59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "latest_metrics" VALUES('evaluations',2000.0,1798111723308,2000,0,'59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "latest_metrics" VALUES('seconds',0.011982,1798111723308,2000,0,'59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "latest_metrics" VALUES('bound',4.0,1798111723308,2000,0,'59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "latest_metrics" VALUES('gap',0.918367347,1798111723308,2000,0,'59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "latest_metrics" VALUES('cost',49.0,1798111723308,2000,0,'59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "latest_metrics" VALUES('best_cost',49.0,1798111723308,3,0,'59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1798111723537,2000,0,'907337ee22f64880aa90e2893c9f7630');
INSERT INTO "latest_metrics" VALUES('evaluations',2000.0,1798111723537,2000,0,'907337ee22f64880aa90e2893c9f7630');
INSERT INTO "latest_metrics" VALUES('seconds',0.01412,1798111723537,2000,0,'907337ee22f64880aa90e2893c9f7630');
INSERT INTO "latest_metrics" VALUES('bound',100.0,1798111723537,2000,0,'907337ee22f64880aa90e2893c9f7630');
INSERT INTO "latest_metrics" VALUES('gap',0.0625,1798111723537,2000,0,'907337ee22f64880aa90e2893c9f7630');
INSERT INTO "latest_metrics" VALUES('front_size',1.0,1798111723537,2000,0,'907337ee22f64880aa90e2893c9f7630');
INSERT INTO "latest_metrics" VALUES('stability',93.75,1798111723537,2000,0,'907337ee22f64880aa90e2893c9f7630');
INSERT INTO "latest_metrics" VALUES('unfairness',0.0,1798111723537,2000,0,'907337ee22f64880aa90e2893c9f7630');
INSERT INTO "latest_metrics" VALUES('best_stability',93.75,1798111723537,0,0,'907337ee22f64880aa90e2893c9f7630');
INSERT INTO "latest_metrics" VALUES('best_unfairness',0.0,1798111723537,0,0,'907337ee22f64880aa90e2893c9f7630');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1798111723861,2000,0,'e04d6c380261445db653b432a5800f0a');
INSERT INTO "latest_metrics" VALUES('evaluations',2000.0,1798111723861,2000,0,'e04d6c380261445db653b432a5800f0a');
INSERT INTO "latest_metrics" VALUES('seconds',0.014647,1798111723861,2000,0,'e04d6c380261445db653b432a5800f0a');
INSERT INTO "latest_metrics" VALUES('bound',100.0,1798111723861,2000,0,'e04d6c380261445db653b432a5800f0a');
INSERT INTO "latest_metrics" VALUES('gap',0.0625,1798111723861,2000,0,'e04d6c380261445db653b432a5800f0a');
INSERT INTO "latest_metrics" VALUES('front_size',1.0,1798111723861,2000,0,'e04d6c380261445db653b432a5800f0a');
INSERT INTO "latest_metrics" VALUES('stability',93.75,1798111723861,2000,0,'e04d6c380261445db653b432a5800f0a');
INSERT INTO "latest_metrics" VALUES('unfairness',0.0,1798111723861,2000,0,'e04d6c380261445db653b432a5800f0a');
INSERT INTO "latest_metrics" VALUES('best_stability',93.75,1798111723861,0,0,'e04d6c380261445db653b432a5800f0a');
INSERT INTO "latest_metrics" VALUES('best_unfairness',0.0,1798111723861,0,0,'e04d6c380261445db653b432a5800f0a');
INSERT INTO "latest_metrics" VALUES('cost',8.0,1798111732579,0,0,'3c2efca8d57244e2a37a509242f71cf7');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1798111732636,500,0,'065a9c88886b420487d950640d1e2f54');
INSERT INTO "latest_metrics" VALUES('evaluations',500.0,1798111732636,500,0,'065a9c88886b420487d950640d1e2f54');
INSERT INTO "latest_metrics" VALUES('seconds',0.009215,1798111732636,500,0,'065a9c88886b420487d950640d1e2f54');
INSERT INTO "latest_metrics" VALUES('bound',4.0,1798111732636,500,0,'065a9c88886b420487d950640d1e2f54');
INSERT INTO "latest_metrics" VALUES('gap',0.5,1798111732636,500,0,'065a9c88886b420487d950640d1e2f54');
INSERT INTO "latest_metrics" VALUES('cost',8.0,1798111732636,500,0,'065a9c88886b420487d950640d1e2f54');
INSERT INTO "latest_metrics" VALUES('best_cost',8.0,1798111732636,152,0,'065a9c88886b420487d950640d1e2f54');
INSERT INTO "latest_metrics" VALUES('cost',24.0,1798111732880,0,0,'649d2d73eafc48e89ac992d3451f134b');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1798111733048,500,0,'9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "latest_metrics" VALUES('evaluations',500.0,1798111733048,500,0,'9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "latest_metrics" VALUES('seconds',0.008054,1798111733048,500,0,'9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "latest_metrics" VALUES('bound',4.0,1798111733048,500,0,'9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "latest_metrics" VALUES('gap',0.833333333,1798111733048,500,0,'9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "latest_metrics" VALUES('cost',24.0,1798111733048,500,0,'9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "latest_metrics" VALUES('best_cost',24.0,1798111733048,23,0,'9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "latest_metrics" VALUES('cost',7.0,1798111733290,0,0,'7a1f5d0b2d644bb3ac1ee8122286f4d6');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1798111733348,500,0,'95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "latest_metrics" VALUES('evaluations',500.0,1798111733348,500,0,'95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "latest_metrics" VALUES('seconds',0.010401,1798111733348,500,0,'95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "latest_metrics" VALUES('bound',4.0,1798111733348,500,0,'95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "latest_metrics" VALUES('gap',0.428571429,1798111733348,500,0,'95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "latest_metrics" VALUES('cost',7.0,1798111733348,500,0,'95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "latest_metrics" VALUES('best_cost',7.0,1798111733348,447,0,'95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1798111733597,500,0,'0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "latest_metrics" VALUES('evaluations',500.0,1798111733597,500,0,'0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "latest_metrics" VALUES('seconds',0.010942,1798111733597,500,0,'0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "latest_metrics" VALUES('bound',4.0,1798111733597,500,0,'0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "latest_metrics" VALUES('gap',0.555555556,1798111733597,500,0,'0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "latest_metrics" VALUES('cost',9.0,1798111733597,500,0,'0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "latest_metrics" VALUES('best_cost',9.0,1798111733597,449,0,'0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1798111733814,500,0,'fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "latest_metrics" VALUES('evaluations',500.0,1798111733814,500,0,'fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "latest_metrics" VALUES('seconds',0.009445,1798111733814,500,0,'fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "latest_metrics" VALUES('bound',4.0,1798111733814,500,0,'fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "latest_metrics" VALUES('gap',0.789473684,1798111733814,500,0,'fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "latest_metrics" VALUES('cost',19.0,1798111733814,500,0,'fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "latest_metrics" VALUES('best_cost',19.0,1798111733814,304,0,'fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1798111734034,500,0,'0e8292933aa44ed883679916bd83b114');
INSERT INTO "latest_metrics" VALUES('evaluations',500.0,1798111734034,500,0,'0e8292933aa44ed883679916bd83b114');
INSERT INTO "latest_metrics" VALUES('seconds',0.007456,1798111734034,500,0,'0e8292933aa44ed883679916bd83b114');
INSERT INTO "latest_metrics" VALUES('bound',4.0,1798111734034,500,0,'0e8292933aa44ed883679916bd83b114');
INSERT INTO "latest_metrics" VALUES('gap',0.5,1798111734034,500,0,'0e8292933aa44ed883679916bd83b114');
INSERT INTO "latest_metrics" VALUES('cost',8.0,1798111734034,500,0,'0e8292933aa44ed883679916bd83b114');
INSERT INTO "latest_metrics" VALUES('best_cost',8.0,1798111734034,233,0,'0e8292933aa44ed883679916bd83b114');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1798111734280,500,0,'fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "latest_metrics" VALUES('evaluations',500.0,1798111734280,500,0,'fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "latest_metrics" VALUES('seconds',0.008,1798111734280,500,0,'fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "latest_metrics" VALUES('bound',4.0,1798111734280,500,0,'fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "latest_metrics" VALUES('gap',0.5,1798111734280,500,0,'fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "latest_metrics" VALUES('cost',8.0,1798111734280,500,0,'fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "latest_metrics" VALUES('best_cost',8.0,1798111734280,233,0,'fd4275e0c2d8435bbce57c60341d640a');
CREATE TABLE logged_model_metrics (
	model_id VARCHAR(36) NOT NULL, 
	metric_name VARCHAR(500) NOT NULL, 
	metric_timestamp_ms BIGINT NOT NULL, 
	metric_step BIGINT NOT NULL, 
	metric_value FLOAT, 
	experiment_id INTEGER NOT NULL, 
	run_id VARCHAR(32) NOT NULL, 
	dataset_uuid VARCHAR(36), 
	dataset_name VARCHAR(500), 
	dataset_digest VARCHAR(36), 
	CONSTRAINT logged_model_metrics_pk PRIMARY KEY (model_id, metric_name, metric_timestamp_ms, metric_step, run_id), 
	CONSTRAINT fk_logged_model_metrics_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id), 
	CONSTRAINT fk_logged_model_metrics_model_id FOREIGN KEY(model_id) REFERENCES logged_models (model_id) ON DELETE CASCADE, 
	CONSTRAINT fk_logged_model_metrics_run_id FOREIGN KEY(run_id) REFERENCES runs (run_uuid) ON DELETE CASCADE
);
CREATE TABLE logged_model_params (
	model_id VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	param_key VARCHAR(255) NOT NULL, 
	param_value TEXT NOT NULL, 
	CONSTRAINT logged_model_params_pk PRIMARY KEY (model_id, param_key), 
	CONSTRAINT fk_logged_model_params_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id), 
	CONSTRAINT fk_logged_model_params_model_id FOREIGN KEY(model_id) REFERENCES logged_models (model_id) ON DELETE CASCADE
);
CREATE TABLE logged_model_tags (
	model_id VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	tag_key VARCHAR(255) NOT NULL, 
	tag_value TEXT NOT NULL, 
	CONSTRAINT logged_model_tags_pk PRIMARY KEY (model_id, tag_key), 
	CONSTRAINT fk_logged_model_tags_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id), 
	CONSTRAINT fk_logged_model_tags_model_id FOREIGN KEY(model_id) REFERENCES logged_models (model_id) ON DELETE CASCADE
);
CREATE TABLE logged_models (
	model_id VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	name VARCHAR(500) NOT NULL, 
	artifact_location VARCHAR(1000) NOT NULL, 
	creation_timestamp_ms BIGINT NOT NULL, 
	last_updated_timestamp_ms BIGINT NOT NULL, 
	status INTEGER NOT NULL, 
	lifecycle_stage VARCHAR(32), 
	model_type VARCHAR(500), 
	source_run_id VARCHAR(32), 
	status_message VARCHAR(1000), 
	CONSTRAINT logged_models_pk PRIMARY KEY (model_id), 
	CONSTRAINT logged_models_lifecycle_stage_check CHECK (lifecycle_stage IN ('active', 'deleted')), 
	CONSTRAINT fk_logged_models_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE
);
CREATE TABLE mcp_access_endpoints (
	id VARCHAR(36) NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	server_name VARCHAR(256) NOT NULL, 
	server_version VARCHAR(128), 
	server_alias VARCHAR(256), 
	url VARCHAR(2048) NOT NULL, 
	transport_type VARCHAR(32) DEFAULT 'streamable-http' NOT NULL, 
	created_by VARCHAR(256), 
	last_updated_by VARCHAR(256), 
	created_at BIGINT NOT NULL, 
	last_updated_at BIGINT NOT NULL, 
	CONSTRAINT mcp_access_endpoints_pk PRIMARY KEY (id), 
	CONSTRAINT mcp_access_endpoints_server_fkey FOREIGN KEY(workspace, server_name) REFERENCES mcp_servers (workspace, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE mcp_server_aliases (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	alias VARCHAR(256) NOT NULL, 
	version VARCHAR(128) NOT NULL, 
	CONSTRAINT mcp_server_aliases_pk PRIMARY KEY (workspace, name, alias), 
	CONSTRAINT mcp_server_aliases_server_fkey FOREIGN KEY(workspace, name) REFERENCES mcp_servers (workspace, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE mcp_server_tags (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(5000), 
	CONSTRAINT mcp_server_tags_pk PRIMARY KEY (workspace, name, "key"), 
	CONSTRAINT mcp_server_tags_server_fkey FOREIGN KEY(workspace, name) REFERENCES mcp_servers (workspace, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE mcp_server_version_tags (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	version VARCHAR(128) NOT NULL, 
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(5000), 
	CONSTRAINT mcp_server_version_tags_pk PRIMARY KEY (workspace, name, version, "key"), 
	CONSTRAINT mcp_server_version_tags_version_fkey FOREIGN KEY(workspace, name, version) REFERENCES mcp_server_versions (workspace, name, version) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE mcp_server_versions (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	version VARCHAR(128) NOT NULL, 
	version_major INTEGER NOT NULL, 
	version_minor INTEGER NOT NULL, 
	version_patch INTEGER NOT NULL, 
	version_prerelease_sort_key VARCHAR(512) NOT NULL, 
	server_json JSON NOT NULL, 
	status VARCHAR(20) DEFAULT 'draft' NOT NULL, 
	tools JSON, 
	source VARCHAR(512), 
	connect_options JSON, 
	created_by VARCHAR(256), 
	last_updated_by VARCHAR(256), 
	created_at BIGINT NOT NULL, 
	last_updated_at BIGINT NOT NULL, 
	CONSTRAINT mcp_server_versions_pk PRIMARY KEY (workspace, name, version), 
	CONSTRAINT mcp_server_versions_server_fkey FOREIGN KEY(workspace, name) REFERENCES mcp_servers (workspace, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE mcp_servers (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	display_name VARCHAR(256), 
	description TEXT, 
	icons JSON, 
	created_by VARCHAR(256), 
	last_updated_by VARCHAR(256), 
	created_at BIGINT NOT NULL, 
	last_updated_at BIGINT NOT NULL, 
	CONSTRAINT mcp_servers_pk PRIMARY KEY (workspace, name)
);
CREATE TABLE "metrics" (
	"key" VARCHAR(250) NOT NULL, 
	value FLOAT NOT NULL, 
	timestamp BIGINT NOT NULL, 
	run_uuid VARCHAR(32) NOT NULL, 
	step BIGINT DEFAULT '0' NOT NULL, 
	is_nan BOOLEAN DEFAULT '0' NOT NULL, 
	CONSTRAINT metric_pk PRIMARY KEY ("key", timestamp, step, run_uuid, value, is_nan), 
	FOREIGN KEY(run_uuid) REFERENCES runs (run_uuid), 
	CHECK (is_nan IN (0, 1))
);
INSERT INTO "metrics" VALUES('feasible',1.0,1798111721784,'45766e8e4a974f259682d435fc67800d',3000,0);
INSERT INTO "metrics" VALUES('evaluations',3000.0,1798111721784,'45766e8e4a974f259682d435fc67800d',3000,0);
INSERT INTO "metrics" VALUES('seconds',0.024615,1798111721784,'45766e8e4a974f259682d435fc67800d',3000,0);
INSERT INTO "metrics" VALUES('bound',100.0,1798111721784,'45766e8e4a974f259682d435fc67800d',3000,0);
INSERT INTO "metrics" VALUES('gap',0.083333333,1798111721784,'45766e8e4a974f259682d435fc67800d',3000,0);
INSERT INTO "metrics" VALUES('front_size',2.0,1798111721784,'45766e8e4a974f259682d435fc67800d',3000,0);
INSERT INTO "metrics" VALUES('generations',0.0,1798111721784,'45766e8e4a974f259682d435fc67800d',3000,0);
INSERT INTO "metrics" VALUES('stability',91.666666666667,1798111721784,'45766e8e4a974f259682d435fc67800d',3000,0);
INSERT INTO "metrics" VALUES('unfairness',0.24489795918367,1798111721784,'45766e8e4a974f259682d435fc67800d',3000,0);
INSERT INTO "metrics" VALUES('best_stability',6.13095238094956584973e+01,1798111721784,'45766e8e4a974f259682d435fc67800d',0,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1798111721784,'45766e8e4a974f259682d435fc67800d',0,0);
INSERT INTO "metrics" VALUES('best_stability',6.36904761904491252284e+01,1798111721784,'45766e8e4a974f259682d435fc67800d',9,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1798111721784,'45766e8e4a974f259682d435fc67800d',9,0);
INSERT INTO "metrics" VALUES('best_stability',6.48809523809274821823e+01,1798111721784,'45766e8e4a974f259682d435fc67800d',10,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1798111721784,'45766e8e4a974f259682d435fc67800d',10,0);
INSERT INTO "metrics" VALUES('best_stability',6.66666666666417597744e+01,1798111721784,'45766e8e4a974f259682d435fc67800d',2170,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1798111721784,'45766e8e4a974f259682d435fc67800d',2170,0);
INSERT INTO "metrics" VALUES('best_stability',7.32142857142597307511e+01,1798111721784,'45766e8e4a974f259682d435fc67800d',2229,0);
INSERT INTO "metrics" VALUES('best_unfairness',4.89795918367346927446e-01,1798111721784,'45766e8e4a974f259682d435fc67800d',2229,0);
INSERT INTO "metrics" VALUES('best_stability',7.44047619047380806014e+01,1798111721784,'45766e8e4a974f259682d435fc67800d',2233,0);
INSERT INTO "metrics" VALUES('best_unfairness',4.89795918367346927446e-01,1798111721784,'45766e8e4a974f259682d435fc67800d',2233,0);
INSERT INTO "metrics" VALUES('best_stability',7.52976190475984736866e+01,1798111721784,'45766e8e4a974f259682d435fc67800d',2239,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1798111721784,'45766e8e4a974f259682d435fc67800d',2239,0);
INSERT INTO "metrics" VALUES('best_stability',7.55952380952164446634e+01,1798111721784,'45766e8e4a974f259682d435fc67800d',2250,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1798111721784,'45766e8e4a974f259682d435fc67800d',2250,0);
INSERT INTO "metrics" VALUES('best_stability',7.64880952380735834594e+01,1798111721784,'45766e8e4a974f259682d435fc67800d',2308,0);
INSERT INTO "metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1798111721784,'45766e8e4a974f259682d435fc67800d',2308,0);
INSERT INTO "metrics" VALUES('best_stability',7.82738095237878752632e+01,1798111721784,'45766e8e4a974f259682d435fc67800d',2319,0);
INSERT INTO "metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1798111721784,'45766e8e4a974f259682d435fc67800d',2319,0);
INSERT INTO "metrics" VALUES('best_stability',7.91666666666450140592e+01,1798111721784,'45766e8e4a974f259682d435fc67800d',2371,0);
INSERT INTO "metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1798111721784,'45766e8e4a974f259682d435fc67800d',2371,0);
INSERT INTO "metrics" VALUES('best_stability',8.09523809523690403028e+01,1798111721784,'45766e8e4a974f259682d435fc67800d',2403,0);
INSERT INTO "metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1798111721784,'45766e8e4a974f259682d435fc67800d',2403,0);
INSERT INTO "metrics" VALUES('best_stability',8.42261904761796529293e+01,1798111721784,'45766e8e4a974f259682d435fc67800d',2430,0);
INSERT INTO "metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1798111721784,'45766e8e4a974f259682d435fc67800d',2430,0);
INSERT INTO "metrics" VALUES('best_stability',8.51190476190367917297e+01,1798111721784,'45766e8e4a974f259682d435fc67800d',2432,0);
INSERT INTO "metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1798111721784,'45766e8e4a974f259682d435fc67800d',2432,0);
INSERT INTO "metrics" VALUES('best_stability',8.60119047618939305301e+01,1798111721784,'45766e8e4a974f259682d435fc67800d',2458,0);
INSERT INTO "metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1798111721784,'45766e8e4a974f259682d435fc67800d',2458,0);
INSERT INTO "metrics" VALUES('best_stability',8.80952380952294333837e+01,1798111721784,'45766e8e4a974f259682d435fc67800d',2497,0);
INSERT INTO "metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1798111721784,'45766e8e4a974f259682d435fc67800d',2497,0);
INSERT INTO "metrics" VALUES('best_stability',8.92857142857077832297e+01,1798111721784,'45766e8e4a974f259682d435fc67800d',2553,0);
INSERT INTO "metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1798111721784,'45766e8e4a974f259682d435fc67800d',2553,0);
INSERT INTO "metrics" VALUES('best_stability',9.04761904761861472917e+01,1798111721784,'45766e8e4a974f259682d435fc67800d',2681,0);
INSERT INTO "metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1798111721784,'45766e8e4a974f259682d435fc67800d',2681,0);
INSERT INTO "metrics" VALUES('best_stability',91.6666666666645,1798111721784,'45766e8e4a974f259682d435fc67800d',2791,0);
INSERT INTO "metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1798111721784,'45766e8e4a974f259682d435fc67800d',2791,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',2000,0);
INSERT INTO "metrics" VALUES('evaluations',2000.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',2000,0);
INSERT INTO "metrics" VALUES('seconds',0.007334,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',2000,0);
INSERT INTO "metrics" VALUES('bound',4.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',2000,0);
INSERT INTO "metrics" VALUES('gap',0.5,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',2000,0);
INSERT INTO "metrics" VALUES('cost',8.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',2000,0);
INSERT INTO "metrics" VALUES('best_cost',55.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',0,0);
INSERT INTO "metrics" VALUES('best_cost',54.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',1,0);
INSERT INTO "metrics" VALUES('best_cost',48.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',2,0);
INSERT INTO "metrics" VALUES('best_cost',43.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',4,0);
INSERT INTO "metrics" VALUES('best_cost',32.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',13,0);
INSERT INTO "metrics" VALUES('best_cost',31.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',14,0);
INSERT INTO "metrics" VALUES('best_cost',29.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',70,0);
INSERT INTO "metrics" VALUES('best_cost',28.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',78,0);
INSERT INTO "metrics" VALUES('best_cost',27.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',80,0);
INSERT INTO "metrics" VALUES('best_cost',25.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',85,0);
INSERT INTO "metrics" VALUES('best_cost',24.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',96,0);
INSERT INTO "metrics" VALUES('best_cost',22.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',105,0);
INSERT INTO "metrics" VALUES('best_cost',21.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',137,0);
INSERT INTO "metrics" VALUES('best_cost',20.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',151,0);
INSERT INTO "metrics" VALUES('best_cost',19.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',162,0);
INSERT INTO "metrics" VALUES('best_cost',17.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',183,0);
INSERT INTO "metrics" VALUES('best_cost',16.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',191,0);
INSERT INTO "metrics" VALUES('best_cost',15.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',196,0);
INSERT INTO "metrics" VALUES('best_cost',14.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',361,0);
INSERT INTO "metrics" VALUES('best_cost',13.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',379,0);
INSERT INTO "metrics" VALUES('best_cost',12.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',1610,0);
INSERT INTO "metrics" VALUES('best_cost',10.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',1705,0);
INSERT INTO "metrics" VALUES('best_cost',9.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',1735,0);
INSERT INTO "metrics" VALUES('best_cost',8.0,1798111722336,'0db069d77d2840538f1e2d3a7deafe81',1829,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1798111722479,'8691702d336e4e2d97fbd00656aeac12',2000,0);
INSERT INTO "metrics" VALUES('evaluations',2000.0,1798111722479,'8691702d336e4e2d97fbd00656aeac12',2000,0);
INSERT INTO "metrics" VALUES('seconds',0.006787,1798111722479,'8691702d336e4e2d97fbd00656aeac12',2000,0);
INSERT INTO "metrics" VALUES('bound',4.0,1798111722479,'8691702d336e4e2d97fbd00656aeac12',2000,0);
INSERT INTO "metrics" VALUES('gap',0.906976744,1798111722479,'8691702d336e4e2d97fbd00656aeac12',2000,0);
INSERT INTO "metrics" VALUES('cost',43.0,1798111722479,'8691702d336e4e2d97fbd00656aeac12',2000,0);
INSERT INTO "metrics" VALUES('best_cost',55.0,1798111722479,'8691702d336e4e2d97fbd00656aeac12',0,0);
INSERT INTO "metrics" VALUES('best_cost',54.0,1798111722479,'8691702d336e4e2d97fbd00656aeac12',1,0);
INSERT INTO "metrics" VALUES('best_cost',48.0,1798111722479,'8691702d336e4e2d97fbd00656aeac12',2,0);
INSERT INTO "metrics" VALUES('best_cost',43.0,1798111722479,'8691702d336e4e2d97fbd00656aeac12',4,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1798111722649,'4562f644524d4e4daeb21a88c3197ce9',957,0);
INSERT INTO "metrics" VALUES('evaluations',957.0,1798111722649,'4562f644524d4e4daeb21a88c3197ce9',957,0);
INSERT INTO "metrics" VALUES('seconds',0.009066,1798111722649,'4562f644524d4e4daeb21a88c3197ce9',957,0);
INSERT INTO "metrics" VALUES('bound',100.0,1798111722649,'4562f644524d4e4daeb21a88c3197ce9',957,0);
INSERT INTO "metrics" VALUES('gap',0.0,1798111722649,'4562f644524d4e4daeb21a88c3197ce9',957,0);
INSERT INTO "metrics" VALUES('front_size',1.0,1798111722649,'4562f644524d4e4daeb21a88c3197ce9',957,0);
INSERT INTO "metrics" VALUES('stability',100.0,1798111722649,'4562f644524d4e4daeb21a88c3197ce9',957,0);
INSERT INTO "metrics" VALUES('unfairness',0.0,1798111722649,'4562f644524d4e4daeb21a88c3197ce9',957,0);
INSERT INTO "metrics" VALUES('best_stability',93.75,1798111722649,'4562f644524d4e4daeb21a88c3197ce9',0,0);
INSERT INTO "metrics" VALUES('best_unfairness',0.0,1798111722649,'4562f644524d4e4daeb21a88c3197ce9',0,0);
INSERT INTO "metrics" VALUES('best_stability',100.0,1798111722649,'4562f644524d4e4daeb21a88c3197ce9',957,0);
INSERT INTO "metrics" VALUES('best_unfairness',0.0,1798111722649,'4562f644524d4e4daeb21a88c3197ce9',957,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1798111722829,'45bb61c08cd44c038974760e4990a60c',2000,0);
INSERT INTO "metrics" VALUES('evaluations',2000.0,1798111722829,'45bb61c08cd44c038974760e4990a60c',2000,0);
INSERT INTO "metrics" VALUES('seconds',0.009644,1798111722829,'45bb61c08cd44c038974760e4990a60c',2000,0);
INSERT INTO "metrics" VALUES('bound',100.0,1798111722829,'45bb61c08cd44c038974760e4990a60c',2000,0);
INSERT INTO "metrics" VALUES('gap',0.0625,1798111722829,'45bb61c08cd44c038974760e4990a60c',2000,0);
INSERT INTO "metrics" VALUES('front_size',1.0,1798111722829,'45bb61c08cd44c038974760e4990a60c',2000,0);
INSERT INTO "metrics" VALUES('stability',93.75,1798111722829,'45bb61c08cd44c038974760e4990a60c',2000,0);
INSERT INTO "metrics" VALUES('unfairness',0.0,1798111722829,'45bb61c08cd44c038974760e4990a60c',2000,0);
INSERT INTO "metrics" VALUES('best_stability',93.75,1798111722829,'45bb61c08cd44c038974760e4990a60c',0,0);
INSERT INTO "metrics" VALUES('best_unfairness',0.0,1798111722829,'45bb61c08cd44c038974760e4990a60c',0,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',2000,0);
INSERT INTO "metrics" VALUES('evaluations',2000.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',2000,0);
INSERT INTO "metrics" VALUES('seconds',0.009213,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',2000,0);
INSERT INTO "metrics" VALUES('bound',4.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',2000,0);
INSERT INTO "metrics" VALUES('gap',0.428571429,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',2000,0);
INSERT INTO "metrics" VALUES('cost',7.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',2000,0);
INSERT INTO "metrics" VALUES('best_cost',55.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',0,0);
INSERT INTO "metrics" VALUES('best_cost',49.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',3,0);
INSERT INTO "metrics" VALUES('best_cost',48.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',26,0);
INSERT INTO "metrics" VALUES('best_cost',41.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',29,0);
INSERT INTO "metrics" VALUES('best_cost',40.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',51,0);
INSERT INTO "metrics" VALUES('best_cost',36.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',58,0);
INSERT INTO "metrics" VALUES('best_cost',30.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',61,0);
INSERT INTO "metrics" VALUES('best_cost',19.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',70,0);
INSERT INTO "metrics" VALUES('best_cost',17.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',116,0);
INSERT INTO "metrics" VALUES('best_cost',15.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',127,0);
INSERT INTO "metrics" VALUES('best_cost',14.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',157,0);
INSERT INTO "metrics" VALUES('best_cost',13.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',165,0);
INSERT INTO "metrics" VALUES('best_cost',12.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',177,0);
INSERT INTO "metrics" VALUES('best_cost',11.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',361,0);
INSERT INTO "metrics" VALUES('best_cost',10.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',362,0);
INSERT INTO "metrics" VALUES('best_cost',9.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',385,0);
INSERT INTO "metrics" VALUES('best_cost',8.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',388,0);
INSERT INTO "metrics" VALUES('best_cost',7.0,1798111723071,'aa59f1c231b24a8792fe6a7cf184da94',412,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1798111723308,'59058cea339c4d1e99f2ebcbf47aac3b',2000,0);
INSERT INTO "metrics" VALUES('evaluations',2000.0,1798111723308,'59058cea339c4d1e99f2ebcbf47aac3b',2000,0);
INSERT INTO "metrics" VALUES('seconds',0.011982,1798111723308,'59058cea339c4d1e99f2ebcbf47aac3b',2000,0);
INSERT INTO "metrics" VALUES('bound',4.0,1798111723308,'59058cea339c4d1e99f2ebcbf47aac3b',2000,0);
INSERT INTO "metrics" VALUES('gap',0.918367347,1798111723308,'59058cea339c4d1e99f2ebcbf47aac3b',2000,0);
INSERT INTO "metrics" VALUES('cost',49.0,1798111723308,'59058cea339c4d1e99f2ebcbf47aac3b',2000,0);
INSERT INTO "metrics" VALUES('best_cost',55.0,1798111723308,'59058cea339c4d1e99f2ebcbf47aac3b',0,0);
INSERT INTO "metrics" VALUES('best_cost',49.0,1798111723308,'59058cea339c4d1e99f2ebcbf47aac3b',3,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1798111723537,'907337ee22f64880aa90e2893c9f7630',2000,0);
INSERT INTO "metrics" VALUES('evaluations',2000.0,1798111723537,'907337ee22f64880aa90e2893c9f7630',2000,0);
INSERT INTO "metrics" VALUES('seconds',0.01412,1798111723537,'907337ee22f64880aa90e2893c9f7630',2000,0);
INSERT INTO "metrics" VALUES('bound',100.0,1798111723537,'907337ee22f64880aa90e2893c9f7630',2000,0);
INSERT INTO "metrics" VALUES('gap',0.0625,1798111723537,'907337ee22f64880aa90e2893c9f7630',2000,0);
INSERT INTO "metrics" VALUES('front_size',1.0,1798111723537,'907337ee22f64880aa90e2893c9f7630',2000,0);
INSERT INTO "metrics" VALUES('stability',93.75,1798111723537,'907337ee22f64880aa90e2893c9f7630',2000,0);
INSERT INTO "metrics" VALUES('unfairness',0.0,1798111723537,'907337ee22f64880aa90e2893c9f7630',2000,0);
INSERT INTO "metrics" VALUES('best_stability',93.75,1798111723537,'907337ee22f64880aa90e2893c9f7630',0,0);
INSERT INTO "metrics" VALUES('best_unfairness',0.0,1798111723537,'907337ee22f64880aa90e2893c9f7630',0,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1798111723861,'e04d6c380261445db653b432a5800f0a',2000,0);
INSERT INTO "metrics" VALUES('evaluations',2000.0,1798111723861,'e04d6c380261445db653b432a5800f0a',2000,0);
INSERT INTO "metrics" VALUES('seconds',0.014647,1798111723861,'e04d6c380261445db653b432a5800f0a',2000,0);
INSERT INTO "metrics" VALUES('bound',100.0,1798111723861,'e04d6c380261445db653b432a5800f0a',2000,0);
INSERT INTO "metrics" VALUES('gap',0.0625,1798111723861,'e04d6c380261445db653b432a5800f0a',2000,0);
INSERT INTO "metrics" VALUES('front_size',1.0,1798111723861,'e04d6c380261445db653b432a5800f0a',2000,0);
INSERT INTO "metrics" VALUES('stability',93.75,1798111723861,'e04d6c380261445db653b432a5800f0a',2000,0);
INSERT INTO "metrics" VALUES('unfairness',0.0,1798111723861,'e04d6c380261445db653b432a5800f0a',2000,0);
INSERT INTO "metrics" VALUES('best_stability',93.75,1798111723861,'e04d6c380261445db653b432a5800f0a',0,0);
INSERT INTO "metrics" VALUES('best_unfairness',0.0,1798111723861,'e04d6c380261445db653b432a5800f0a',0,0);
INSERT INTO "metrics" VALUES('cost',8.0,1798111732579,'3c2efca8d57244e2a37a509242f71cf7',0,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1798111732636,'065a9c88886b420487d950640d1e2f54',500,0);
INSERT INTO "metrics" VALUES('evaluations',500.0,1798111732636,'065a9c88886b420487d950640d1e2f54',500,0);
INSERT INTO "metrics" VALUES('seconds',0.009215,1798111732636,'065a9c88886b420487d950640d1e2f54',500,0);
INSERT INTO "metrics" VALUES('bound',4.0,1798111732636,'065a9c88886b420487d950640d1e2f54',500,0);
INSERT INTO "metrics" VALUES('gap',0.5,1798111732636,'065a9c88886b420487d950640d1e2f54',500,0);
INSERT INTO "metrics" VALUES('cost',8.0,1798111732636,'065a9c88886b420487d950640d1e2f54',500,0);
INSERT INTO "metrics" VALUES('best_cost',55.0,1798111732636,'065a9c88886b420487d950640d1e2f54',0,0);
INSERT INTO "metrics" VALUES('best_cost',54.0,1798111732636,'065a9c88886b420487d950640d1e2f54',1,0);
INSERT INTO "metrics" VALUES('best_cost',48.0,1798111732636,'065a9c88886b420487d950640d1e2f54',2,0);
INSERT INTO "metrics" VALUES('best_cost',43.0,1798111732636,'065a9c88886b420487d950640d1e2f54',4,0);
INSERT INTO "metrics" VALUES('best_cost',32.0,1798111732636,'065a9c88886b420487d950640d1e2f54',13,0);
INSERT INTO "metrics" VALUES('best_cost',31.0,1798111732636,'065a9c88886b420487d950640d1e2f54',14,0);
INSERT INTO "metrics" VALUES('best_cost',26.0,1798111732636,'065a9c88886b420487d950640d1e2f54',22,0);
INSERT INTO "metrics" VALUES('best_cost',17.0,1798111732636,'065a9c88886b420487d950640d1e2f54',41,0);
INSERT INTO "metrics" VALUES('best_cost',13.0,1798111732636,'065a9c88886b420487d950640d1e2f54',100,0);
INSERT INTO "metrics" VALUES('best_cost',12.0,1798111732636,'065a9c88886b420487d950640d1e2f54',111,0);
INSERT INTO "metrics" VALUES('best_cost',8.0,1798111732636,'065a9c88886b420487d950640d1e2f54',152,0);
INSERT INTO "metrics" VALUES('cost',24.0,1798111732880,'649d2d73eafc48e89ac992d3451f134b',0,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1798111733048,'9a1b77a8e0f94f2c91352a5081ce008a',500,0);
INSERT INTO "metrics" VALUES('evaluations',500.0,1798111733048,'9a1b77a8e0f94f2c91352a5081ce008a',500,0);
INSERT INTO "metrics" VALUES('seconds',0.008054,1798111733048,'9a1b77a8e0f94f2c91352a5081ce008a',500,0);
INSERT INTO "metrics" VALUES('bound',4.0,1798111733048,'9a1b77a8e0f94f2c91352a5081ce008a',500,0);
INSERT INTO "metrics" VALUES('gap',0.833333333,1798111733048,'9a1b77a8e0f94f2c91352a5081ce008a',500,0);
INSERT INTO "metrics" VALUES('cost',24.0,1798111733048,'9a1b77a8e0f94f2c91352a5081ce008a',500,0);
INSERT INTO "metrics" VALUES('best_cost',55.0,1798111733048,'9a1b77a8e0f94f2c91352a5081ce008a',0,0);
INSERT INTO "metrics" VALUES('best_cost',54.0,1798111733048,'9a1b77a8e0f94f2c91352a5081ce008a',1,0);
INSERT INTO "metrics" VALUES('best_cost',48.0,1798111733048,'9a1b77a8e0f94f2c91352a5081ce008a',2,0);
INSERT INTO "metrics" VALUES('best_cost',43.0,1798111733048,'9a1b77a8e0f94f2c91352a5081ce008a',4,0);
INSERT INTO "metrics" VALUES('best_cost',36.0,1798111733048,'9a1b77a8e0f94f2c91352a5081ce008a',13,0);
INSERT INTO "metrics" VALUES('best_cost',33.0,1798111733048,'9a1b77a8e0f94f2c91352a5081ce008a',16,0);
INSERT INTO "metrics" VALUES('best_cost',29.0,1798111733048,'9a1b77a8e0f94f2c91352a5081ce008a',20,0);
INSERT INTO "metrics" VALUES('best_cost',26.0,1798111733048,'9a1b77a8e0f94f2c91352a5081ce008a',22,0);
INSERT INTO "metrics" VALUES('best_cost',24.0,1798111733048,'9a1b77a8e0f94f2c91352a5081ce008a',23,0);
INSERT INTO "metrics" VALUES('cost',7.0,1798111733290,'7a1f5d0b2d644bb3ac1ee8122286f4d6',0,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1798111733348,'95e42ad63ec849f6bc71227f37277a0e',500,0);
INSERT INTO "metrics" VALUES('evaluations',500.0,1798111733348,'95e42ad63ec849f6bc71227f37277a0e',500,0);
INSERT INTO "metrics" VALUES('seconds',0.010401,1798111733348,'95e42ad63ec849f6bc71227f37277a0e',500,0);
INSERT INTO "metrics" VALUES('bound',4.0,1798111733348,'95e42ad63ec849f6bc71227f37277a0e',500,0);
INSERT INTO "metrics" VALUES('gap',0.428571429,1798111733348,'95e42ad63ec849f6bc71227f37277a0e',500,0);
INSERT INTO "metrics" VALUES('cost',7.0,1798111733348,'95e42ad63ec849f6bc71227f37277a0e',500,0);
INSERT INTO "metrics" VALUES('best_cost',55.0,1798111733348,'95e42ad63ec849f6bc71227f37277a0e',0,0);
INSERT INTO "metrics" VALUES('best_cost',54.0,1798111733348,'95e42ad63ec849f6bc71227f37277a0e',1,0);
INSERT INTO "metrics" VALUES('best_cost',48.0,1798111733348,'95e42ad63ec849f6bc71227f37277a0e',2,0);
INSERT INTO "metrics" VALUES('best_cost',43.0,1798111733348,'95e42ad63ec849f6bc71227f37277a0e',4,0);
INSERT INTO "metrics" VALUES('best_cost',27.0,1798111733348,'95e42ad63ec849f6bc71227f37277a0e',13,0);
INSERT INTO "metrics" VALUES('best_cost',26.0,1798111733348,'95e42ad63ec849f6bc71227f37277a0e',14,0);
INSERT INTO "metrics" VALUES('best_cost',21.0,1798111733348,'95e42ad63ec849f6bc71227f37277a0e',22,0);
INSERT INTO "metrics" VALUES('best_cost',12.0,1798111733348,'95e42ad63ec849f6bc71227f37277a0e',41,0);
INSERT INTO "metrics" VALUES('best_cost',9.0,1798111733348,'95e42ad63ec849f6bc71227f37277a0e',63,0);
INSERT INTO "metrics" VALUES('best_cost',8.0,1798111733348,'95e42ad63ec849f6bc71227f37277a0e',114,0);
INSERT INTO "metrics" VALUES('best_cost',7.0,1798111733348,'95e42ad63ec849f6bc71227f37277a0e',447,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1798111733597,'0e4165d1607a497eb18ecf50091e42f2',500,0);
INSERT INTO "metrics" VALUES('evaluations',500.0,1798111733597,'0e4165d1607a497eb18ecf50091e42f2',500,0);
INSERT INTO "metrics" VALUES('seconds',0.010942,1798111733597,'0e4165d1607a497eb18ecf50091e42f2',500,0);
INSERT INTO "metrics" VALUES('bound',4.0,1798111733597,'0e4165d1607a497eb18ecf50091e42f2',500,0);
INSERT INTO "metrics" VALUES('gap',0.555555556,1798111733597,'0e4165d1607a497eb18ecf50091e42f2',500,0);
INSERT INTO "metrics" VALUES('cost',9.0,1798111733597,'0e4165d1607a497eb18ecf50091e42f2',500,0);
INSERT INTO "metrics" VALUES('best_cost',55.0,1798111733597,'0e4165d1607a497eb18ecf50091e42f2',0,0);
INSERT INTO "metrics" VALUES('best_cost',46.0,1798111733597,'0e4165d1607a497eb18ecf50091e42f2',14,0);
INSERT INTO "metrics" VALUES('best_cost',45.0,1798111733597,'0e4165d1607a497eb18ecf50091e42f2',31,0);
INSERT INTO "metrics" VALUES('best_cost',42.0,1798111733597,'0e4165d1607a497eb18ecf50091e42f2',55,0);
INSERT INTO "metrics" VALUES('best_cost',25.0,1798111733597,'0e4165d1607a497eb18ecf50091e42f2',56,0);
INSERT INTO "metrics" VALUES('best_cost',24.0,1798111733597,'0e4165d1607a497eb18ecf50091e42f2',94,0);
INSERT INTO "metrics" VALUES('best_cost',21.0,1798111733597,'0e4165d1607a497eb18ecf50091e42f2',146,0);
INSERT INTO "metrics" VALUES('best_cost',17.0,1798111733597,'0e4165d1607a497eb18ecf50091e42f2',172,0);
INSERT INTO "metrics" VALUES('best_cost',15.0,1798111733597,'0e4165d1607a497eb18ecf50091e42f2',218,0);
INSERT INTO "metrics" VALUES('best_cost',12.0,1798111733597,'0e4165d1607a497eb18ecf50091e42f2',265,0);
INSERT INTO "metrics" VALUES('best_cost',11.0,1798111733597,'0e4165d1607a497eb18ecf50091e42f2',286,0);
INSERT INTO "metrics" VALUES('best_cost',10.0,1798111733597,'0e4165d1607a497eb18ecf50091e42f2',443,0);
INSERT INTO "metrics" VALUES('best_cost',9.0,1798111733597,'0e4165d1607a497eb18ecf50091e42f2',449,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1798111733814,'fc02e809dc574913b20e07b3a71f640c',500,0);
INSERT INTO "metrics" VALUES('evaluations',500.0,1798111733814,'fc02e809dc574913b20e07b3a71f640c',500,0);
INSERT INTO "metrics" VALUES('seconds',0.009445,1798111733814,'fc02e809dc574913b20e07b3a71f640c',500,0);
INSERT INTO "metrics" VALUES('bound',4.0,1798111733814,'fc02e809dc574913b20e07b3a71f640c',500,0);
INSERT INTO "metrics" VALUES('gap',0.789473684,1798111733814,'fc02e809dc574913b20e07b3a71f640c',500,0);
INSERT INTO "metrics" VALUES('cost',19.0,1798111733814,'fc02e809dc574913b20e07b3a71f640c',500,0);
INSERT INTO "metrics" VALUES('best_cost',55.0,1798111733814,'fc02e809dc574913b20e07b3a71f640c',0,0);
INSERT INTO "metrics" VALUES('best_cost',46.0,1798111733814,'fc02e809dc574913b20e07b3a71f640c',14,0);
INSERT INTO "metrics" VALUES('best_cost',45.0,1798111733814,'fc02e809dc574913b20e07b3a71f640c',31,0);
INSERT INTO "metrics" VALUES('best_cost',42.0,1798111733814,'fc02e809dc574913b20e07b3a71f640c',55,0);
INSERT INTO "metrics" VALUES('best_cost',25.0,1798111733814,'fc02e809dc574913b20e07b3a71f640c',56,0);
INSERT INTO "metrics" VALUES('best_cost',24.0,1798111733814,'fc02e809dc574913b20e07b3a71f640c',96,0);
INSERT INTO "metrics" VALUES('best_cost',23.0,1798111733814,'fc02e809dc574913b20e07b3a71f640c',146,0);
INSERT INTO "metrics" VALUES('best_cost',21.0,1798111733814,'fc02e809dc574913b20e07b3a71f640c',197,0);
INSERT INTO "metrics" VALUES('best_cost',19.0,1798111733814,'fc02e809dc574913b20e07b3a71f640c',304,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1798111734034,'0e8292933aa44ed883679916bd83b114',500,0);
INSERT INTO "metrics" VALUES('evaluations',500.0,1798111734034,'0e8292933aa44ed883679916bd83b114',500,0);
INSERT INTO "metrics" VALUES('seconds',0.007456,1798111734034,'0e8292933aa44ed883679916bd83b114',500,0);
INSERT INTO "metrics" VALUES('bound',4.0,1798111734034,'0e8292933aa44ed883679916bd83b114',500,0);
INSERT INTO "metrics" VALUES('gap',0.5,1798111734034,'0e8292933aa44ed883679916bd83b114',500,0);
INSERT INTO "metrics" VALUES('cost',8.0,1798111734034,'0e8292933aa44ed883679916bd83b114',500,0);
INSERT INTO "metrics" VALUES('best_cost',55.0,1798111734034,'0e8292933aa44ed883679916bd83b114',0,0);
INSERT INTO "metrics" VALUES('best_cost',53.0,1798111734034,'0e8292933aa44ed883679916bd83b114',9,0);
INSERT INTO "metrics" VALUES('best_cost',45.0,1798111734034,'0e8292933aa44ed883679916bd83b114',11,0);
INSERT INTO "metrics" VALUES('best_cost',44.0,1798111734034,'0e8292933aa44ed883679916bd83b114',15,0);
INSERT INTO "metrics" VALUES('best_cost',38.0,1798111734034,'0e8292933aa44ed883679916bd83b114',18,0);
INSERT INTO "metrics" VALUES('best_cost',37.0,1798111734034,'0e8292933aa44ed883679916bd83b114',19,0);
INSERT INTO "metrics" VALUES('best_cost',31.0,1798111734034,'0e8292933aa44ed883679916bd83b114',31,0);
INSERT INTO "metrics" VALUES('best_cost',23.0,1798111734034,'0e8292933aa44ed883679916bd83b114',46,0);
INSERT INTO "metrics" VALUES('best_cost',22.0,1798111734034,'0e8292933aa44ed883679916bd83b114',47,0);
INSERT INTO "metrics" VALUES('best_cost',21.0,1798111734034,'0e8292933aa44ed883679916bd83b114',57,0);
INSERT INTO "metrics" VALUES('best_cost',13.0,1798111734034,'0e8292933aa44ed883679916bd83b114',75,0);
INSERT INTO "metrics" VALUES('best_cost',11.0,1798111734034,'0e8292933aa44ed883679916bd83b114',83,0);
INSERT INTO "metrics" VALUES('best_cost',8.0,1798111734034,'0e8292933aa44ed883679916bd83b114',233,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1798111734280,'fd4275e0c2d8435bbce57c60341d640a',500,0);
INSERT INTO "metrics" VALUES('evaluations',500.0,1798111734280,'fd4275e0c2d8435bbce57c60341d640a',500,0);
INSERT INTO "metrics" VALUES('seconds',0.008,1798111734280,'fd4275e0c2d8435bbce57c60341d640a',500,0);
INSERT INTO "metrics" VALUES('bound',4.0,1798111734280,'fd4275e0c2d8435bbce57c60341d640a',500,0);
INSERT INTO "metrics" VALUES('gap',0.5,1798111734280,'fd4275e0c2d8435bbce57c60341d640a',500,0);
INSERT INTO "metrics" VALUES('cost',8.0,1798111734280,'fd4275e0c2d8435bbce57c60341d640a',500,0);
INSERT INTO "metrics" VALUES('best_cost',55.0,1798111734280,'fd4275e0c2d8435bbce57c60341d640a',0,0);
INSERT INTO "metrics" VALUES('best_cost',53.0,1798111734280,'fd4275e0c2d8435bbce57c60341d640a',9,0);
INSERT INTO "metrics" VALUES('best_cost',45.0,1798111734280,'fd4275e0c2d8435bbce57c60341d640a',11,0);
INSERT INTO "metrics" VALUES('best_cost',44.0,1798111734280,'fd4275e0c2d8435bbce57c60341d640a',15,0);
INSERT INTO "metrics" VALUES('best_cost',38.0,1798111734280,'fd4275e0c2d8435bbce57c60341d640a',18,0);
INSERT INTO "metrics" VALUES('best_cost',37.0,1798111734280,'fd4275e0c2d8435bbce57c60341d640a',19,0);
INSERT INTO "metrics" VALUES('best_cost',31.0,1798111734280,'fd4275e0c2d8435bbce57c60341d640a',31,0);
INSERT INTO "metrics" VALUES('best_cost',23.0,1798111734280,'fd4275e0c2d8435bbce57c60341d640a',46,0);
INSERT INTO "metrics" VALUES('best_cost',22.0,1798111734280,'fd4275e0c2d8435bbce57c60341d640a',47,0);
INSERT INTO "metrics" VALUES('best_cost',21.0,1798111734280,'fd4275e0c2d8435bbce57c60341d640a',57,0);
INSERT INTO "metrics" VALUES('best_cost',13.0,1798111734280,'fd4275e0c2d8435bbce57c60341d640a',75,0);
INSERT INTO "metrics" VALUES('best_cost',11.0,1798111734280,'fd4275e0c2d8435bbce57c60341d640a',83,0);
INSERT INTO "metrics" VALUES('best_cost',8.0,1798111734280,'fd4275e0c2d8435bbce57c60341d640a',233,0);
CREATE TABLE "model_definitions" (
	model_definition_id VARCHAR(36) NOT NULL, 
	name VARCHAR(255) NOT NULL, 
	secret_id VARCHAR(36), 
	provider VARCHAR(64) NOT NULL, 
	model_name VARCHAR(256) NOT NULL, 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, 
	last_updated_by VARCHAR(255), 
	last_updated_at BIGINT NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT model_definitions_pk PRIMARY KEY (model_definition_id), 
	CONSTRAINT fk_model_definitions_secret_id FOREIGN KEY(secret_id) REFERENCES secrets (secret_id) ON DELETE SET NULL, 
	CONSTRAINT uq_model_definitions_workspace_name UNIQUE (workspace, name)
);
CREATE TABLE "model_version_tags" (
	"key" VARCHAR(250) NOT NULL, 
	value TEXT, 
	name VARCHAR(256) NOT NULL, 
	version INTEGER NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT model_version_tag_pk PRIMARY KEY (workspace, "key", name, version), 
	CONSTRAINT fk_model_version_tags_model_versions FOREIGN KEY(workspace, name, version) REFERENCES model_versions (workspace, name, version) ON UPDATE CASCADE
);
CREATE TABLE "model_versions" (
	name VARCHAR(256) NOT NULL, 
	version INTEGER NOT NULL, 
	creation_time BIGINT, 
	last_updated_time BIGINT, 
	description VARCHAR(5000), 
	user_id VARCHAR(256), 
	current_stage VARCHAR(20), 
	source VARCHAR(500), 
	run_id VARCHAR(32), 
	status VARCHAR(20), 
	status_message VARCHAR(500), 
	run_link VARCHAR(500), 
	storage_location VARCHAR(500), 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT model_version_pk PRIMARY KEY (workspace, name, version), 
	CONSTRAINT fk_model_versions_registered_models FOREIGN KEY(workspace, name) REFERENCES registered_models (workspace, name) ON UPDATE CASCADE
);
CREATE TABLE online_scoring_configs (
	online_scoring_config_id VARCHAR(36) NOT NULL, 
	scorer_id VARCHAR(36) NOT NULL, 
	sample_rate FLOAT NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	filter_string TEXT, 
	CONSTRAINT online_scoring_config_pk PRIMARY KEY (online_scoring_config_id), 
	CONSTRAINT fk_online_scoring_configs_scorer_id FOREIGN KEY(scorer_id) REFERENCES scorers (scorer_id) ON DELETE CASCADE, 
	CONSTRAINT fk_online_scoring_configs_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id)
);
CREATE TABLE "params" (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(8000) NOT NULL, 
	run_uuid VARCHAR(32) NOT NULL, 
	CONSTRAINT param_pk PRIMARY KEY ("key", run_uuid), 
	FOREIGN KEY(run_uuid) REFERENCES runs (run_uuid)
);
INSERT INTO "params" VALUES('archive','None','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('population','10','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('crossover','0.1','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('crossover_rate','0.2','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('mutation_rate','None','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('local_search','50','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('offspring','None','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('warm_up','0.9','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('parents','selected','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('front','archive','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('swap.weight','2.0','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('swap-block.weight','2.0','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('swap-block.longest','7','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('take-usual-start.weight','3.0','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('slide-shift.weight','1.0','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('slide-usual-start.weight','0.5','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('trade-days.weight','3.0','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('reassign-block.weight','0.3','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('reassign-block.longest','4','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('column-crossover.weight','1.0','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('pass-shifts.weight','1.0','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('budget.evaluations','3000','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('problem','day-off-fairness','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('instance','silva-team-a','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('algorithm','nsga2','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('preset','None','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('operators','swap swap-block take-usual-start slide-shift slide-usual-start trade-days reassign-block column-crossover pass-shifts','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('seed','0','45766e8e4a974f259682d435fc67800d');
INSERT INTO "params" VALUES('archive','None','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('objective_weights','None','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('weight_step','0.1','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('pressure_step','0.001','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('weight_period','1000','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('adaptive_operators','False','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('sweep','none','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('sweep_steps','30','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('first_stage','0.3','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('limited','None','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('initial_temperature','4.0','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('final_temperature','0.2','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('cooling_rate','None','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('moves_per_temperature','1000','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('when_frozen','reheat','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('reheats','9','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('reheat_share','1.0','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('smoothing','1.0','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('price_step','0.05','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('greedy-start.weight','1.0','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('shift-staff.weight','3.0','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('step-staff.weight','1.0','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('move-border.weight','2.0','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('merge-shifts.weight','1.0','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('split-shift.weight','2.0','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('exchange-ends.weight','6.0','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('move-joint.weight','2.0','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('budget.evaluations','2000','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('problem','shift-design','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('instance','small-design','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('algorithm','sa','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('preset','None','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('operators','greedy-start shift-staff step-staff move-border merge-shifts split-shift exchange-ends move-joint','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('seed','0','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "params" VALUES('archive','None','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('objective_weights','None','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('weight_step','0.1','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('pressure_step','0.001','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('weight_period','1000','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('adaptive_operators','False','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('sweep','none','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('sweep_steps','30','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('first_stage','0.3','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('limited','None','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('initial_temperature','500.0','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('final_temperature','0.2','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('cooling_rate','None','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('moves_per_temperature','1000','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('when_frozen','reheat','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('reheats','9','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('reheat_share','1.0','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('smoothing','1.0','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('price_step','0.05','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('greedy-start.weight','1.0','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('shift-staff.weight','3.0','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('step-staff.weight','1.0','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('move-border.weight','2.0','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('merge-shifts.weight','1.0','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('split-shift.weight','2.0','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('exchange-ends.weight','6.0','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('move-joint.weight','2.0','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('budget.evaluations','2000','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('problem','shift-design','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('instance','small-design','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('algorithm','sa','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('preset','None','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('operators','greedy-start shift-staff step-staff move-border merge-shifts split-shift exchange-ends move-joint','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('seed','0','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "params" VALUES('archive','None','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('objective_weights','None','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('weight_step','0.1','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('pressure_step','0.001','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('weight_period','1000','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('adaptive_operators','False','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('sweep','none','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('sweep_steps','6','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('first_stage','0.8','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('limited','None','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('initial_temperature','5.0','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('final_temperature','0.625','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('cooling_rate','None','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('moves_per_temperature','1000','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('when_frozen','reheat','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('reheats','0','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('reheat_share','0.35','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('smoothing','1.0','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('price_step','0.05','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('swap.weight','2.0','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('swap-block.weight','2.0','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('swap-block.longest','7','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('take-usual-start.weight','3.0','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('slide-shift.weight','1.0','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('slide-usual-start.weight','0.5','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('trade-days.weight','3.0','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('reassign-block.weight','0.3','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('reassign-block.longest','4','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('budget.evaluations','2000','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('problem','day-off-fairness','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('instance','team','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('algorithm','sa','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('preset','None','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('operators','swap swap-block take-usual-start slide-shift slide-usual-start trade-days reassign-block','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('seed','0','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "params" VALUES('archive','None','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('objective_weights','None','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('weight_step','0.1','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('pressure_step','0.001','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('weight_period','1000','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('adaptive_operators','False','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('sweep','none','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('sweep_steps','6','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('first_stage','0.8','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('limited','None','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('initial_temperature','500.0','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('final_temperature','0.625','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('cooling_rate','None','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('moves_per_temperature','1000','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('when_frozen','reheat','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('reheats','0','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('reheat_share','0.35','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('smoothing','1.0','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('price_step','0.05','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('swap.weight','2.0','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('swap-block.weight','2.0','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('swap-block.longest','7','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('take-usual-start.weight','3.0','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('slide-shift.weight','1.0','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('slide-usual-start.weight','0.5','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('trade-days.weight','3.0','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('reassign-block.weight','0.3','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('reassign-block.longest','4','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('budget.evaluations','2000','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('problem','day-off-fairness','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('instance','team','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('algorithm','sa','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('preset','None','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('operators','swap swap-block take-usual-start slide-shift slide-usual-start trade-days reassign-block','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('seed','0','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "params" VALUES('archive','None','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('objective_weights','None','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('weight_step','0.1','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('pressure_step','0.001','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('weight_period','1000','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('adaptive_operators','False','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('sweep','none','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('sweep_steps','30','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('first_stage','0.3','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('limited','None','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('initial_temperature','4.0','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('final_temperature','0.2','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('cooling_rate','None','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('moves_per_temperature','1000','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('when_frozen','reheat','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('reheats','9','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('reheat_share','1.0','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('smoothing','1.0','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('price_step','0.05','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('greedy-start.weight','1.0','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('shift-staff.weight','3.0','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('step-staff.weight','1.0','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('move-border.weight','2.0','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('merge-shifts.weight','1.0','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('split-shift.weight','2.0','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('exchange-ends.weight','6.0','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('move-joint.weight','2.0','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('budget.evaluations','2000','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('problem','shift-design','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('instance','small-design','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('algorithm','sa','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('preset','None','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('operators','greedy-start shift-staff step-staff move-border merge-shifts split-shift exchange-ends move-joint','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('seed','1','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "params" VALUES('archive','None','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('objective_weights','None','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('weight_step','0.1','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('pressure_step','0.001','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('weight_period','1000','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('adaptive_operators','False','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('sweep','none','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('sweep_steps','30','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('first_stage','0.3','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('limited','None','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('initial_temperature','500.0','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('final_temperature','0.2','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('cooling_rate','None','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('moves_per_temperature','1000','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('when_frozen','reheat','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('reheats','9','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('reheat_share','1.0','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('smoothing','1.0','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('price_step','0.05','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('greedy-start.weight','1.0','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('shift-staff.weight','3.0','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('step-staff.weight','1.0','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('move-border.weight','2.0','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('merge-shifts.weight','1.0','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('split-shift.weight','2.0','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('exchange-ends.weight','6.0','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('move-joint.weight','2.0','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('budget.evaluations','2000','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('problem','shift-design','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('instance','small-design','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('algorithm','sa','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('preset','None','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('operators','greedy-start shift-staff step-staff move-border merge-shifts split-shift exchange-ends move-joint','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('seed','1','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "params" VALUES('archive','None','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('objective_weights','None','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('weight_step','0.1','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('pressure_step','0.001','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('weight_period','1000','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('adaptive_operators','False','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('sweep','none','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('sweep_steps','6','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('first_stage','0.8','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('limited','None','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('initial_temperature','5.0','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('final_temperature','0.625','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('cooling_rate','None','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('moves_per_temperature','1000','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('when_frozen','reheat','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('reheats','0','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('reheat_share','0.35','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('smoothing','1.0','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('price_step','0.05','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('swap.weight','2.0','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('swap-block.weight','2.0','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('swap-block.longest','7','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('take-usual-start.weight','3.0','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('slide-shift.weight','1.0','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('slide-usual-start.weight','0.5','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('trade-days.weight','3.0','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('reassign-block.weight','0.3','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('reassign-block.longest','4','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('budget.evaluations','2000','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('problem','day-off-fairness','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('instance','team','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('algorithm','sa','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('preset','None','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('operators','swap swap-block take-usual-start slide-shift slide-usual-start trade-days reassign-block','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('seed','1','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "params" VALUES('archive','None','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('objective_weights','None','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('weight_step','0.1','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('pressure_step','0.001','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('weight_period','1000','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('adaptive_operators','False','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('sweep','none','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('sweep_steps','6','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('first_stage','0.8','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('limited','None','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('initial_temperature','500.0','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('final_temperature','0.625','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('cooling_rate','None','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('moves_per_temperature','1000','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('when_frozen','reheat','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('reheats','0','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('reheat_share','0.35','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('smoothing','1.0','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('price_step','0.05','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('swap.weight','2.0','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('swap-block.weight','2.0','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('swap-block.longest','7','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('take-usual-start.weight','3.0','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('slide-shift.weight','1.0','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('slide-usual-start.weight','0.5','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('trade-days.weight','3.0','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('reassign-block.weight','0.3','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('reassign-block.longest','4','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('budget.evaluations','2000','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('problem','day-off-fairness','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('instance','team','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('algorithm','sa','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('preset','None','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('operators','swap swap-block take-usual-start slide-shift slide-usual-start trade-days reassign-block','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('seed','1','e04d6c380261445db653b432a5800f0a');
INSERT INTO "params" VALUES('initial_temperature','4.0','3c2efca8d57244e2a37a509242f71cf7');
INSERT INTO "params" VALUES('archive','None','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('objective_weights','None','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('weight_step','0.1','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('pressure_step','0.001','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('weight_period','1000','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('adaptive_operators','False','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('sweep','none','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('sweep_steps','30','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('first_stage','0.3','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('limited','None','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('initial_temperature','4.0','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('final_temperature','0.2','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('cooling_rate','None','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('moves_per_temperature','1000','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('when_frozen','reheat','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('reheats','9','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('reheat_share','1.0','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('smoothing','1.0','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('price_step','0.05','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('greedy-start.weight','1.0','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('shift-staff.weight','3.0','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('step-staff.weight','1.0','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('move-border.weight','2.0','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('merge-shifts.weight','1.0','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('split-shift.weight','2.0','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('exchange-ends.weight','6.0','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('move-joint.weight','2.0','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('budget.evaluations','500','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('problem','shift-design','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('instance','small-design','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('algorithm','sa','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('preset','None','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('operators','greedy-start shift-staff step-staff move-border merge-shifts split-shift exchange-ends move-joint','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('seed','0','065a9c88886b420487d950640d1e2f54');
INSERT INTO "params" VALUES('initial_temperature','78.14338178122941','649d2d73eafc48e89ac992d3451f134b');
INSERT INTO "params" VALUES('archive','None','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('objective_weights','None','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('weight_step','0.1','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('pressure_step','0.001','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('weight_period','1000','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('adaptive_operators','False','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('sweep','none','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('sweep_steps','30','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('first_stage','0.3','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('limited','None','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('initial_temperature','78.14338178122941','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('final_temperature','0.2','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('cooling_rate','None','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('moves_per_temperature','1000','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('when_frozen','reheat','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('reheats','9','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('reheat_share','1.0','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('smoothing','1.0','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('price_step','0.05','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('greedy-start.weight','1.0','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('shift-staff.weight','3.0','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('step-staff.weight','1.0','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('move-border.weight','2.0','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('merge-shifts.weight','1.0','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('split-shift.weight','2.0','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('exchange-ends.weight','6.0','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('move-joint.weight','2.0','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('budget.evaluations','500','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('problem','shift-design','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('instance','small-design','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('algorithm','sa','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('preset','None','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('operators','greedy-start shift-staff step-staff move-border merge-shifts split-shift exchange-ends move-joint','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('seed','0','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "params" VALUES('initial_temperature','1.7916622338255768','7a1f5d0b2d644bb3ac1ee8122286f4d6');
INSERT INTO "params" VALUES('archive','None','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('objective_weights','None','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('weight_step','0.1','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('pressure_step','0.001','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('weight_period','1000','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('adaptive_operators','False','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('sweep','none','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('sweep_steps','30','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('first_stage','0.3','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('limited','None','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('initial_temperature','1.7916622338255768','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('final_temperature','0.2','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('cooling_rate','None','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('moves_per_temperature','1000','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('when_frozen','reheat','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('reheats','9','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('reheat_share','1.0','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('smoothing','1.0','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('price_step','0.05','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('greedy-start.weight','1.0','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('shift-staff.weight','3.0','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('step-staff.weight','1.0','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('move-border.weight','2.0','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('merge-shifts.weight','1.0','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('split-shift.weight','2.0','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('exchange-ends.weight','6.0','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('move-joint.weight','2.0','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('budget.evaluations','500','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('problem','shift-design','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('instance','small-design','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('algorithm','sa','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('preset','None','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('operators','greedy-start shift-staff step-staff move-border merge-shifts split-shift exchange-ends move-joint','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('seed','0','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "params" VALUES('archive','None','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('objective_weights','None','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('weight_step','0.1','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('pressure_step','0.001','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('weight_period','1000','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('adaptive_operators','False','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('sweep','none','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('sweep_steps','30','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('first_stage','0.3','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('limited','None','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('initial_temperature','1.7916622338255768','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('final_temperature','0.2','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('cooling_rate','None','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('moves_per_temperature','1000','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('when_frozen','reheat','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('reheats','9','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('reheat_share','1.0','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('smoothing','1.0','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('price_step','0.05','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('greedy-start.weight','1.0','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('shift-staff.weight','3.0','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('step-staff.weight','1.0','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('move-border.weight','2.0','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('merge-shifts.weight','1.0','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('split-shift.weight','2.0','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('exchange-ends.weight','6.0','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('move-joint.weight','2.0','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('budget.evaluations','500','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('problem','shift-design','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('instance','small-design','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('algorithm','sa','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('preset','None','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('operators','greedy-start shift-staff step-staff move-border merge-shifts split-shift exchange-ends move-joint','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('seed','1000000','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "params" VALUES('archive','None','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('objective_weights','None','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('weight_step','0.1','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('pressure_step','0.001','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('weight_period','1000','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('adaptive_operators','False','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('sweep','none','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('sweep_steps','30','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('first_stage','0.3','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('limited','None','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('initial_temperature','4.0','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('final_temperature','0.2','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('cooling_rate','None','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('moves_per_temperature','1000','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('when_frozen','reheat','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('reheats','9','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('reheat_share','1.0','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('smoothing','1.0','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('price_step','0.05','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('greedy-start.weight','1.0','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('shift-staff.weight','3.0','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('step-staff.weight','1.0','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('move-border.weight','2.0','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('merge-shifts.weight','1.0','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('split-shift.weight','2.0','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('exchange-ends.weight','6.0','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('move-joint.weight','2.0','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('budget.evaluations','500','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('problem','shift-design','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('instance','small-design','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('algorithm','sa','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('preset','None','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('operators','greedy-start shift-staff step-staff move-border merge-shifts split-shift exchange-ends move-joint','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('seed','1000000','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "params" VALUES('archive','None','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('objective_weights','None','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('weight_step','0.1','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('pressure_step','0.001','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('weight_period','1000','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('adaptive_operators','False','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('sweep','none','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('sweep_steps','30','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('first_stage','0.3','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('limited','None','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('initial_temperature','1.7916622338255768','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('final_temperature','0.2','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('cooling_rate','None','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('moves_per_temperature','1000','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('when_frozen','reheat','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('reheats','9','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('reheat_share','1.0','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('smoothing','1.0','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('price_step','0.05','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('greedy-start.weight','1.0','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('shift-staff.weight','3.0','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('step-staff.weight','1.0','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('move-border.weight','2.0','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('merge-shifts.weight','1.0','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('split-shift.weight','2.0','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('exchange-ends.weight','6.0','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('move-joint.weight','2.0','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('budget.evaluations','500','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('problem','shift-design','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('instance','small-design','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('algorithm','sa','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('preset','None','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('operators','greedy-start shift-staff step-staff move-border merge-shifts split-shift exchange-ends move-joint','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('seed','1000001','0e8292933aa44ed883679916bd83b114');
INSERT INTO "params" VALUES('archive','None','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('objective_weights','None','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('weight_step','0.1','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('pressure_step','0.001','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('weight_period','1000','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('adaptive_operators','False','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('sweep','none','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('sweep_steps','30','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('first_stage','0.3','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('limited','None','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('initial_temperature','4.0','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('final_temperature','0.2','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('cooling_rate','None','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('moves_per_temperature','1000','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('when_frozen','reheat','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('reheats','9','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('reheat_share','1.0','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('smoothing','1.0','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('price_step','0.05','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('greedy-start.weight','1.0','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('shift-staff.weight','3.0','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('step-staff.weight','1.0','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('move-border.weight','2.0','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('merge-shifts.weight','1.0','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('split-shift.weight','2.0','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('exchange-ends.weight','6.0','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('move-joint.weight','2.0','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('budget.evaluations','500','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('problem','shift-design','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('instance','small-design','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('algorithm','sa','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('preset','None','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('operators','greedy-start shift-staff step-staff move-border merge-shifts split-shift exchange-ends move-joint','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "params" VALUES('seed','1000001','fd4275e0c2d8435bbce57c60341d640a');
CREATE TABLE "registered_model_aliases" (
	alias VARCHAR(256) NOT NULL, 
	version INTEGER NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT registered_model_alias_pk PRIMARY KEY (workspace, name, alias), 
	CONSTRAINT fk_registered_model_aliases_registered_models FOREIGN KEY(workspace, name) REFERENCES registered_models (workspace, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE "registered_model_tags" (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(5000), 
	name VARCHAR(256) NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT registered_model_tag_pk PRIMARY KEY (workspace, "key", name), 
	CONSTRAINT fk_registered_model_tags_registered_models FOREIGN KEY(workspace, name) REFERENCES registered_models (workspace, name) ON UPDATE CASCADE
);
CREATE TABLE "registered_models" (
	name VARCHAR(256) NOT NULL, 
	creation_time BIGINT, 
	last_updated_time BIGINT, 
	description VARCHAR(5000), 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT registered_model_pk PRIMARY KEY (workspace, name)
);
CREATE TABLE review_queue_items (
	queue_id VARCHAR(36) NOT NULL, 
	item_type VARCHAR(16) NOT NULL, 
	item_id VARCHAR(50) NOT NULL, 
	status VARCHAR(16) NOT NULL, 
	completed_by VARCHAR(250), 
	completed_time_ms BIGINT, 
	creation_time_ms BIGINT NOT NULL, 
	last_update_time_ms BIGINT NOT NULL, 
	CONSTRAINT review_queue_items_pk PRIMARY KEY (queue_id, item_id), 
	CONSTRAINT fk_review_queue_items_queue_id FOREIGN KEY(queue_id) REFERENCES review_queues (queue_id) ON DELETE CASCADE
);
CREATE TABLE review_queue_label_schemas (
	queue_id VARCHAR(36) NOT NULL, 
	schema_id VARCHAR(36) NOT NULL, 
	CONSTRAINT review_queue_label_schemas_pk PRIMARY KEY (queue_id, schema_id), 
	CONSTRAINT fk_review_queue_label_schemas_queue_id FOREIGN KEY(queue_id) REFERENCES review_queues (queue_id) ON DELETE CASCADE
);
CREATE TABLE review_queue_users (
	queue_id VARCHAR(36) NOT NULL, 
	user_id VARCHAR(250) NOT NULL, 
	CONSTRAINT review_queue_users_pk PRIMARY KEY (queue_id, user_id), 
	CONSTRAINT fk_review_queue_users_queue_id FOREIGN KEY(queue_id) REFERENCES review_queues (queue_id) ON DELETE CASCADE
);
CREATE TABLE review_queues (
	queue_id VARCHAR(36) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	name VARCHAR(250) NOT NULL, 
	queue_type VARCHAR(16) NOT NULL, 
	created_by VARCHAR(255), 
	creation_time_ms BIGINT NOT NULL, 
	last_update_time_ms BIGINT NOT NULL, 
	name_key VARCHAR(250) NOT NULL, 
	CONSTRAINT review_queues_pk PRIMARY KEY (queue_id), 
	CONSTRAINT fk_review_queues_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE, 
	CONSTRAINT uq_review_queues_experiment_name_key UNIQUE (experiment_id, name_key)
);
CREATE TABLE "runs" (
	run_uuid VARCHAR(32) NOT NULL, 
	name VARCHAR(250), 
	source_type VARCHAR(20), 
	source_name VARCHAR(500), 
	entry_point_name VARCHAR(50), 
	user_id VARCHAR(256), 
	status VARCHAR(9), 
	start_time BIGINT, 
	end_time BIGINT, 
	source_version VARCHAR(50), 
	lifecycle_stage VARCHAR(20), 
	artifact_uri VARCHAR(200), 
	experiment_id INTEGER, deleted_time BIGINT, 
	CONSTRAINT run_pk PRIMARY KEY (run_uuid), 
	CONSTRAINT source_type CHECK (source_type IN ('NOTEBOOK', 'JOB', 'LOCAL', 'UNKNOWN', 'PROJECT')), 
	CONSTRAINT runs_lifecycle_stage CHECK (lifecycle_stage IN ('active', 'deleted')), 
	FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id), 
	CHECK (status IN ('SCHEDULED', 'FAILED', 'FINISHED', 'RUNNING', 'KILLED'))
);
INSERT INTO "runs" VALUES('45766e8e4a974f259682d435fc67800d','silva-team-a nsga2','UNKNOWN','','','unknown','FINISHED',1798111711837,1798111721830,'','active','file://{ROOT}/home/artifacts/45766e8e4a974f259682d435fc67800d/artifacts',1,NULL);
INSERT INTO "runs" VALUES('6bbbc1bd56774796866136b888d9d5b6','pinned','UNKNOWN','','','unknown','FINISHED',1798111722310,1798111732107,'','active','file://{ROOT}/home/artifacts/6bbbc1bd56774796866136b888d9d5b6/artifacts',1,NULL);
INSERT INTO "runs" VALUES('0db069d77d2840538f1e2d3a7deafe81','small-design sa seed 0','UNKNOWN','','','unknown','FINISHED',1798111722317,1798111722366,'','active','file://{ROOT}/home/artifacts/0db069d77d2840538f1e2d3a7deafe81/artifacts',1,NULL);
INSERT INTO "runs" VALUES('8691702d336e4e2d97fbd00656aeac12','small-design hot seed 0','UNKNOWN','','','unknown','FINISHED',1798111722462,1798111722504,'','active','file://{ROOT}/home/artifacts/8691702d336e4e2d97fbd00656aeac12/artifacts',1,NULL);
INSERT INTO "runs" VALUES('4562f644524d4e4daeb21a88c3197ce9','team sa seed 0','UNKNOWN','','','unknown','FINISHED',1798111722630,1798111722676,'','active','file://{ROOT}/home/artifacts/4562f644524d4e4daeb21a88c3197ce9/artifacts',1,NULL);
INSERT INTO "runs" VALUES('45bb61c08cd44c038974760e4990a60c','team hot seed 0','UNKNOWN','','','unknown','FINISHED',1798111722805,1798111722872,'','active','file://{ROOT}/home/artifacts/45bb61c08cd44c038974760e4990a60c/artifacts',1,NULL);
INSERT INTO "runs" VALUES('aa59f1c231b24a8792fe6a7cf184da94','small-design sa seed 1','UNKNOWN','','','unknown','FINISHED',1798111723045,1798111723112,'','active','file://{ROOT}/home/artifacts/aa59f1c231b24a8792fe6a7cf184da94/artifacts',1,NULL);
INSERT INTO "runs" VALUES('59058cea339c4d1e99f2ebcbf47aac3b','small-design hot seed 1','UNKNOWN','','','unknown','FINISHED',1798111723279,1798111723339,'','active','file://{ROOT}/home/artifacts/59058cea339c4d1e99f2ebcbf47aac3b/artifacts',1,NULL);
INSERT INTO "runs" VALUES('907337ee22f64880aa90e2893c9f7630','team sa seed 1','UNKNOWN','','','unknown','FINISHED',1798111723506,1798111723582,'','active','file://{ROOT}/home/artifacts/907337ee22f64880aa90e2893c9f7630/artifacts',1,NULL);
INSERT INTO "runs" VALUES('e04d6c380261445db653b432a5800f0a','team hot seed 1','UNKNOWN','','','unknown','FINISHED',1798111723827,1798111723913,'','active','file://{ROOT}/home/artifacts/e04d6c380261445db653b432a5800f0a/artifacts',1,NULL);
INSERT INTO "runs" VALUES('974d9a2b40e2498ebe6b896267c5733a','pinned','UNKNOWN','','','unknown','FINISHED',1798111732545,1798111738108,'','active','file://{ROOT}/home/artifacts/974d9a2b40e2498ebe6b896267c5733a/artifacts',1,NULL);
INSERT INTO "runs" VALUES('3c2efca8d57244e2a37a509242f71cf7','trial 0','UNKNOWN','','','unknown','FINISHED',1798111732566,1798111732598,'','active','file://{ROOT}/home/artifacts/3c2efca8d57244e2a37a509242f71cf7/artifacts',1,NULL);
INSERT INTO "runs" VALUES('065a9c88886b420487d950640d1e2f54','small-design trial seed 0','UNKNOWN','','','unknown','FINISHED',1798111732607,1798111732676,'','active','file://{ROOT}/home/artifacts/065a9c88886b420487d950640d1e2f54/artifacts',1,NULL);
INSERT INTO "runs" VALUES('649d2d73eafc48e89ac992d3451f134b','trial 1','UNKNOWN','','','unknown','FINISHED',1798111732868,1798111732894,'','active','file://{ROOT}/home/artifacts/649d2d73eafc48e89ac992d3451f134b/artifacts',1,NULL);
INSERT INTO "runs" VALUES('9a1b77a8e0f94f2c91352a5081ce008a','small-design trial seed 0','UNKNOWN','','','unknown','FINISHED',1798111733026,1798111733086,'','active','file://{ROOT}/home/artifacts/9a1b77a8e0f94f2c91352a5081ce008a/artifacts',1,NULL);
INSERT INTO "runs" VALUES('7a1f5d0b2d644bb3ac1ee8122286f4d6','trial 2','UNKNOWN','','','unknown','FINISHED',1798111733277,1798111733302,'','active','file://{ROOT}/home/artifacts/7a1f5d0b2d644bb3ac1ee8122286f4d6/artifacts',1,NULL);
INSERT INTO "runs" VALUES('95e42ad63ec849f6bc71227f37277a0e','small-design trial seed 0','UNKNOWN','','','unknown','FINISHED',1798111733324,1798111733384,'','active','file://{ROOT}/home/artifacts/95e42ad63ec849f6bc71227f37277a0e/artifacts',1,NULL);
INSERT INTO "runs" VALUES('0e4165d1607a497eb18ecf50091e42f2','small-design tuned seed 1000000','UNKNOWN','','','unknown','FINISHED',1798111733572,1798111733635,'','active','file://{ROOT}/home/artifacts/0e4165d1607a497eb18ecf50091e42f2/artifacts',1,NULL);
INSERT INTO "runs" VALUES('fc02e809dc574913b20e07b3a71f640c','small-design defaults seed 1000000','UNKNOWN','','','unknown','FINISHED',1798111733787,1798111733853,'','active','file://{ROOT}/home/artifacts/fc02e809dc574913b20e07b3a71f640c/artifacts',1,NULL);
INSERT INTO "runs" VALUES('0e8292933aa44ed883679916bd83b114','small-design tuned seed 1000001','UNKNOWN','','','unknown','FINISHED',1798111734012,1798111734070,'','active','file://{ROOT}/home/artifacts/0e8292933aa44ed883679916bd83b114/artifacts',1,NULL);
INSERT INTO "runs" VALUES('fd4275e0c2d8435bbce57c60341d640a','small-design defaults seed 1000001','UNKNOWN','','','unknown','FINISHED',1798111734242,1798111734433,'','active','file://{ROOT}/home/artifacts/fd4275e0c2d8435bbce57c60341d640a/artifacts',1,NULL);
CREATE TABLE scheduler_leases (
	lease_key VARCHAR(255) NOT NULL, 
	acquired_at BIGINT NOT NULL, 
	ttl_seconds INTEGER NOT NULL, 
	CONSTRAINT scheduler_leases_pk PRIMARY KEY (lease_key)
);
CREATE TABLE scorer_versions (
	scorer_id VARCHAR(36) NOT NULL, 
	scorer_version INTEGER NOT NULL, 
	serialized_scorer TEXT NOT NULL, 
	creation_time BIGINT, 
	CONSTRAINT scorer_version_pk PRIMARY KEY (scorer_id, scorer_version), 
	CONSTRAINT fk_scorer_versions_scorer_id FOREIGN KEY(scorer_id) REFERENCES scorers (scorer_id) ON DELETE CASCADE
);
CREATE TABLE scorers (
	experiment_id INTEGER NOT NULL, 
	scorer_name VARCHAR(256) NOT NULL, 
	scorer_id VARCHAR(36) NOT NULL, 
	CONSTRAINT scorer_pk PRIMARY KEY (scorer_id), 
	CONSTRAINT fk_scorers_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE
);
CREATE TABLE "secrets" (
	secret_id VARCHAR(36) NOT NULL, 
	secret_name VARCHAR(255) NOT NULL, 
	encrypted_value BLOB NOT NULL, 
	wrapped_dek BLOB NOT NULL, 
	kek_version INTEGER NOT NULL, 
	masked_value VARCHAR(500) NOT NULL, 
	provider VARCHAR(64), 
	auth_config TEXT, 
	description TEXT, 
	created_by VARCHAR(255), 
	created_at BIGINT NOT NULL, 
	last_updated_by VARCHAR(255), 
	last_updated_at BIGINT NOT NULL, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT secrets_pk PRIMARY KEY (secret_id), 
	CONSTRAINT uq_secrets_workspace_secret_name UNIQUE (workspace, secret_name)
);
CREATE TABLE skill_aliases (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	organization VARCHAR(64) DEFAULT '' NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	alias VARCHAR(256) NOT NULL, 
	version INTEGER NOT NULL, 
	CONSTRAINT skill_aliases_pk PRIMARY KEY (workspace, organization, name, alias), 
	CONSTRAINT skill_aliases_skill_fkey FOREIGN KEY(workspace, organization, name) REFERENCES skills (workspace, organization, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE skill_tags (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	organization VARCHAR(64) DEFAULT '' NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	"key" VARCHAR(250) NOT NULL, 
	value TEXT, 
	CONSTRAINT skill_tags_pk PRIMARY KEY (workspace, organization, name, "key"), 
	CONSTRAINT skill_tags_skill_fkey FOREIGN KEY(workspace, organization, name) REFERENCES skills (workspace, organization, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE skill_version_tags (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	organization VARCHAR(64) DEFAULT '' NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	version INTEGER NOT NULL, 
	"key" VARCHAR(250) NOT NULL, 
	value TEXT, 
	CONSTRAINT skill_version_tags_pk PRIMARY KEY (workspace, organization, name, version, "key"), 
	CONSTRAINT skill_version_tags_version_fkey FOREIGN KEY(workspace, organization, name, version) REFERENCES skill_versions (workspace, organization, name, version) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE skill_versions (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	organization VARCHAR(64) DEFAULT '' NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	version INTEGER NOT NULL, 
	source_type VARCHAR(20), 
	source VARCHAR(2048), 
	ref VARCHAR(2048), 
	subpath VARCHAR(2048), 
	digest VARCHAR(64), 
	status VARCHAR(20) DEFAULT 'active' NOT NULL, 
	created_by VARCHAR(256), 
	last_updated_by VARCHAR(256), 
	created_at BIGINT NOT NULL, 
	last_updated_at BIGINT NOT NULL, 
	CONSTRAINT skill_versions_pk PRIMARY KEY (workspace, organization, name, version), 
	CONSTRAINT skill_versions_skill_fkey FOREIGN KEY(workspace, organization, name) REFERENCES skills (workspace, organization, name) ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE skills (
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	organization VARCHAR(64) DEFAULT '' NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	description TEXT, 
	icons JSON, 
	search_text TEXT, 
	created_by VARCHAR(256), 
	last_updated_by VARCHAR(256), 
	created_at BIGINT NOT NULL, 
	last_updated_at BIGINT NOT NULL, 
	CONSTRAINT skills_pk PRIMARY KEY (workspace, organization, name)
);
CREATE TABLE span_metrics (
	trace_id VARCHAR(50) NOT NULL, 
	span_id VARCHAR(50) NOT NULL, 
	"key" VARCHAR(250) NOT NULL, 
	value FLOAT, 
	CONSTRAINT span_metrics_pk PRIMARY KEY (trace_id, span_id, "key"), 
	CONSTRAINT fk_span_metrics_span FOREIGN KEY(trace_id, span_id) REFERENCES spans (trace_id, span_id) ON DELETE CASCADE
);
CREATE TABLE "spans" (
	trace_id VARCHAR(50) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	span_id VARCHAR(50) NOT NULL, 
	parent_span_id VARCHAR(50), 
	name TEXT, 
	type VARCHAR(500), 
	status VARCHAR(50) NOT NULL, 
	start_time_unix_nano BIGINT NOT NULL, 
	end_time_unix_nano BIGINT, 
	duration_ns BIGINT GENERATED ALWAYS AS (end_time_unix_nano - start_time_unix_nano) STORED, 
	content TEXT NOT NULL, 
	input_cost FLOAT, 
	output_cost FLOAT, 
	total_cost FLOAT, 
	model_name VARCHAR(500), 
	model_provider VARCHAR(500), 
	CONSTRAINT spans_pk PRIMARY KEY (trace_id, span_id), 
	CONSTRAINT fk_spans_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id), 
	CONSTRAINT fk_spans_trace_id FOREIGN KEY(trace_id) REFERENCES trace_info (request_id) ON DELETE CASCADE
);
CREATE TABLE sql_assessment_daily_rollups (
	id INTEGER NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	rollup_day DATE NOT NULL, 
	metric_name VARCHAR(250) NOT NULL, 
	grouping_set VARCHAR(50) NOT NULL, 
	sample_count BIGINT NOT NULL, 
	sum_value FLOAT, 
	min_value FLOAT, 
	max_value FLOAT, 
	CONSTRAINT sql_assessment_daily_rollups_pk PRIMARY KEY (id)
);
CREATE TABLE sql_span_cost_daily_rollups (
	id INTEGER NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	rollup_day DATE NOT NULL, 
	metric_name VARCHAR(250) NOT NULL, 
	grouping_set VARCHAR(50) NOT NULL, 
	model_name VARCHAR(500), 
	model_provider VARCHAR(500), 
	sample_count BIGINT NOT NULL, 
	sum_value FLOAT, 
	min_value FLOAT, 
	max_value FLOAT, 
	CONSTRAINT sql_span_cost_daily_rollups_pk PRIMARY KEY (id)
);
CREATE TABLE sql_trace_metric_daily_rollups (
	id INTEGER NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	rollup_day DATE NOT NULL, 
	metric_name VARCHAR(250) NOT NULL, 
	grouping_set VARCHAR(50) NOT NULL, 
	trace_status VARCHAR(50), 
	sample_count BIGINT NOT NULL, 
	sum_value FLOAT, 
	min_value FLOAT, 
	max_value FLOAT, 
	p50_value FLOAT, 
	p90_value FLOAT, 
	p99_value FLOAT, 
	CONSTRAINT sql_trace_metric_daily_rollups_pk PRIMARY KEY (id)
);
CREATE TABLE sql_trace_rollup_rebuild_queue (
	experiment_id INTEGER NOT NULL, 
	rollup_day DATE NOT NULL, 
	rollup_family VARCHAR(50) NOT NULL, 
	CONSTRAINT sql_trace_rollup_rebuild_queue_pk PRIMARY KEY (experiment_id, rollup_day, rollup_family)
);
CREATE TABLE "tags" (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(8000), 
	run_uuid VARCHAR(32) NOT NULL, 
	CONSTRAINT tag_pk PRIMARY KEY ("key", run_uuid), 
	FOREIGN KEY(run_uuid) REFERENCES runs (run_uuid)
);
INSERT INTO "tags" VALUES('stop_reason','evaluations','45766e8e4a974f259682d435fc67800d');
INSERT INTO "tags" VALUES('version.python','3.11.7','45766e8e4a974f259682d435fc67800d');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','45766e8e4a974f259682d435fc67800d');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','45766e8e4a974f259682d435fc67800d');
INSERT INTO "tags" VALUES('version.numba','0.68.1','45766e8e4a974f259682d435fc67800d');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','45766e8e4a974f259682d435fc67800d');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','45766e8e4a974f259682d435fc67800d');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','45766e8e4a974f259682d435fc67800d');
INSERT INTO "tags" VALUES('mlflow.runName','silva-team-a nsga2','45766e8e4a974f259682d435fc67800d');
INSERT INTO "tags" VALUES('turnus.study','8cd3b502e38642dbab44450c77c42156','6bbbc1bd56774796866136b888d9d5b6');
INSERT INTO "tags" VALUES('mlflow.runName','pinned','6bbbc1bd56774796866136b888d9d5b6');
INSERT INTO "tags" VALUES('stop_reason','evaluations','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "tags" VALUES('version.python','3.11.7','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "tags" VALUES('version.numba','0.68.1','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "tags" VALUES('mlflow.parentRunId','6bbbc1bd56774796866136b888d9d5b6','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "tags" VALUES('turnus.key','8203c1125d63','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "tags" VALUES('instance','small-design','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "tags" VALUES('configuration','sa','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "tags" VALUES('mlflow.runName','small-design sa seed 0','0db069d77d2840538f1e2d3a7deafe81');
INSERT INTO "tags" VALUES('stop_reason','evaluations','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "tags" VALUES('version.python','3.11.7','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "tags" VALUES('version.numba','0.68.1','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "tags" VALUES('mlflow.parentRunId','6bbbc1bd56774796866136b888d9d5b6','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "tags" VALUES('turnus.key','5960767144dd','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "tags" VALUES('instance','small-design','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "tags" VALUES('configuration','hot','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "tags" VALUES('mlflow.runName','small-design hot seed 0','8691702d336e4e2d97fbd00656aeac12');
INSERT INTO "tags" VALUES('stop_reason','optimal','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "tags" VALUES('version.python','3.11.7','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "tags" VALUES('version.numba','0.68.1','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "tags" VALUES('mlflow.parentRunId','6bbbc1bd56774796866136b888d9d5b6','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "tags" VALUES('turnus.key','bfeb041544c8','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "tags" VALUES('instance','team','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "tags" VALUES('configuration','sa','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "tags" VALUES('mlflow.runName','team sa seed 0','4562f644524d4e4daeb21a88c3197ce9');
INSERT INTO "tags" VALUES('stop_reason','evaluations','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "tags" VALUES('version.python','3.11.7','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "tags" VALUES('version.numba','0.68.1','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "tags" VALUES('mlflow.parentRunId','6bbbc1bd56774796866136b888d9d5b6','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "tags" VALUES('turnus.key','8e5ecae9f3b3','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "tags" VALUES('instance','team','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "tags" VALUES('configuration','hot','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "tags" VALUES('mlflow.runName','team hot seed 0','45bb61c08cd44c038974760e4990a60c');
INSERT INTO "tags" VALUES('stop_reason','evaluations','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "tags" VALUES('version.python','3.11.7','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "tags" VALUES('version.numba','0.68.1','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "tags" VALUES('mlflow.parentRunId','6bbbc1bd56774796866136b888d9d5b6','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "tags" VALUES('turnus.key','5b49d03ef205','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "tags" VALUES('instance','small-design','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "tags" VALUES('configuration','sa','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "tags" VALUES('mlflow.runName','small-design sa seed 1','aa59f1c231b24a8792fe6a7cf184da94');
INSERT INTO "tags" VALUES('stop_reason','evaluations','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "tags" VALUES('version.python','3.11.7','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "tags" VALUES('version.numba','0.68.1','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "tags" VALUES('mlflow.parentRunId','6bbbc1bd56774796866136b888d9d5b6','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "tags" VALUES('turnus.key','10d2e7057c23','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "tags" VALUES('instance','small-design','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "tags" VALUES('configuration','hot','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "tags" VALUES('mlflow.runName','small-design hot seed 1','59058cea339c4d1e99f2ebcbf47aac3b');
INSERT INTO "tags" VALUES('stop_reason','evaluations','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "tags" VALUES('version.python','3.11.7','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "tags" VALUES('version.numba','0.68.1','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "tags" VALUES('mlflow.parentRunId','6bbbc1bd56774796866136b888d9d5b6','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "tags" VALUES('turnus.key','fe418fdc956c','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "tags" VALUES('instance','team','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "tags" VALUES('configuration','sa','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "tags" VALUES('mlflow.runName','team sa seed 1','907337ee22f64880aa90e2893c9f7630');
INSERT INTO "tags" VALUES('stop_reason','evaluations','e04d6c380261445db653b432a5800f0a');
INSERT INTO "tags" VALUES('version.python','3.11.7','e04d6c380261445db653b432a5800f0a');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','e04d6c380261445db653b432a5800f0a');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','e04d6c380261445db653b432a5800f0a');
INSERT INTO "tags" VALUES('version.numba','0.68.1','e04d6c380261445db653b432a5800f0a');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','e04d6c380261445db653b432a5800f0a');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','e04d6c380261445db653b432a5800f0a');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','e04d6c380261445db653b432a5800f0a');
INSERT INTO "tags" VALUES('mlflow.parentRunId','6bbbc1bd56774796866136b888d9d5b6','e04d6c380261445db653b432a5800f0a');
INSERT INTO "tags" VALUES('turnus.key','1a8dd1805195','e04d6c380261445db653b432a5800f0a');
INSERT INTO "tags" VALUES('instance','team','e04d6c380261445db653b432a5800f0a');
INSERT INTO "tags" VALUES('configuration','hot','e04d6c380261445db653b432a5800f0a');
INSERT INTO "tags" VALUES('mlflow.runName','team hot seed 1','e04d6c380261445db653b432a5800f0a');
INSERT INTO "tags" VALUES('turnus.study','cf2cada991fb4c218ac75d071f538955','974d9a2b40e2498ebe6b896267c5733a');
INSERT INTO "tags" VALUES('mlflow.runName','pinned','974d9a2b40e2498ebe6b896267c5733a');
INSERT INTO "tags" VALUES('mlflow.parentRunId','974d9a2b40e2498ebe6b896267c5733a','3c2efca8d57244e2a37a509242f71cf7');
INSERT INTO "tags" VALUES('turnus.key','42a08100ea0e659ddf8a0326-0','3c2efca8d57244e2a37a509242f71cf7');
INSERT INTO "tags" VALUES('state','complete','3c2efca8d57244e2a37a509242f71cf7');
INSERT INTO "tags" VALUES('sampler','tpe','3c2efca8d57244e2a37a509242f71cf7');
INSERT INTO "tags" VALUES('mlflow.runName','trial 0','3c2efca8d57244e2a37a509242f71cf7');
INSERT INTO "tags" VALUES('stop_reason','evaluations','065a9c88886b420487d950640d1e2f54');
INSERT INTO "tags" VALUES('version.python','3.11.7','065a9c88886b420487d950640d1e2f54');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','065a9c88886b420487d950640d1e2f54');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','065a9c88886b420487d950640d1e2f54');
INSERT INTO "tags" VALUES('version.numba','0.68.1','065a9c88886b420487d950640d1e2f54');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','065a9c88886b420487d950640d1e2f54');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','065a9c88886b420487d950640d1e2f54');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','065a9c88886b420487d950640d1e2f54');
INSERT INTO "tags" VALUES('mlflow.parentRunId','3c2efca8d57244e2a37a509242f71cf7','065a9c88886b420487d950640d1e2f54');
INSERT INTO "tags" VALUES('turnus.key','96acf4d18ac4','065a9c88886b420487d950640d1e2f54');
INSERT INTO "tags" VALUES('instance','small-design','065a9c88886b420487d950640d1e2f54');
INSERT INTO "tags" VALUES('configuration','trial','065a9c88886b420487d950640d1e2f54');
INSERT INTO "tags" VALUES('mlflow.runName','small-design trial seed 0','065a9c88886b420487d950640d1e2f54');
INSERT INTO "tags" VALUES('mlflow.parentRunId','974d9a2b40e2498ebe6b896267c5733a','649d2d73eafc48e89ac992d3451f134b');
INSERT INTO "tags" VALUES('turnus.key','42a08100ea0e659ddf8a0326-1','649d2d73eafc48e89ac992d3451f134b');
INSERT INTO "tags" VALUES('state','complete','649d2d73eafc48e89ac992d3451f134b');
INSERT INTO "tags" VALUES('sampler','tpe','649d2d73eafc48e89ac992d3451f134b');
INSERT INTO "tags" VALUES('mlflow.runName','trial 1','649d2d73eafc48e89ac992d3451f134b');
INSERT INTO "tags" VALUES('stop_reason','evaluations','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "tags" VALUES('version.python','3.11.7','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "tags" VALUES('version.numba','0.68.1','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "tags" VALUES('mlflow.parentRunId','649d2d73eafc48e89ac992d3451f134b','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "tags" VALUES('turnus.key','8f2a5124d3c5','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "tags" VALUES('instance','small-design','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "tags" VALUES('configuration','trial','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "tags" VALUES('mlflow.runName','small-design trial seed 0','9a1b77a8e0f94f2c91352a5081ce008a');
INSERT INTO "tags" VALUES('mlflow.parentRunId','974d9a2b40e2498ebe6b896267c5733a','7a1f5d0b2d644bb3ac1ee8122286f4d6');
INSERT INTO "tags" VALUES('turnus.key','42a08100ea0e659ddf8a0326-2','7a1f5d0b2d644bb3ac1ee8122286f4d6');
INSERT INTO "tags" VALUES('state','complete','7a1f5d0b2d644bb3ac1ee8122286f4d6');
INSERT INTO "tags" VALUES('sampler','tpe','7a1f5d0b2d644bb3ac1ee8122286f4d6');
INSERT INTO "tags" VALUES('mlflow.runName','trial 2','7a1f5d0b2d644bb3ac1ee8122286f4d6');
INSERT INTO "tags" VALUES('stop_reason','evaluations','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "tags" VALUES('version.python','3.11.7','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "tags" VALUES('version.numba','0.68.1','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "tags" VALUES('mlflow.parentRunId','7a1f5d0b2d644bb3ac1ee8122286f4d6','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "tags" VALUES('turnus.key','6990fbc0bcad','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "tags" VALUES('instance','small-design','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "tags" VALUES('configuration','trial','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "tags" VALUES('mlflow.runName','small-design trial seed 0','95e42ad63ec849f6bc71227f37277a0e');
INSERT INTO "tags" VALUES('stop_reason','evaluations','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "tags" VALUES('version.python','3.11.7','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "tags" VALUES('version.numba','0.68.1','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "tags" VALUES('mlflow.parentRunId','974d9a2b40e2498ebe6b896267c5733a','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "tags" VALUES('turnus.key','ffbc356a50f6','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "tags" VALUES('instance','small-design','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "tags" VALUES('configuration','tuned','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "tags" VALUES('mlflow.runName','small-design tuned seed 1000000','0e4165d1607a497eb18ecf50091e42f2');
INSERT INTO "tags" VALUES('stop_reason','evaluations','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "tags" VALUES('version.python','3.11.7','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "tags" VALUES('version.numba','0.68.1','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "tags" VALUES('mlflow.parentRunId','974d9a2b40e2498ebe6b896267c5733a','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "tags" VALUES('turnus.key','7cc011f15b93','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "tags" VALUES('instance','small-design','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "tags" VALUES('configuration','defaults','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "tags" VALUES('mlflow.runName','small-design defaults seed 1000000','fc02e809dc574913b20e07b3a71f640c');
INSERT INTO "tags" VALUES('stop_reason','evaluations','0e8292933aa44ed883679916bd83b114');
INSERT INTO "tags" VALUES('version.python','3.11.7','0e8292933aa44ed883679916bd83b114');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','0e8292933aa44ed883679916bd83b114');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','0e8292933aa44ed883679916bd83b114');
INSERT INTO "tags" VALUES('version.numba','0.68.1','0e8292933aa44ed883679916bd83b114');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','0e8292933aa44ed883679916bd83b114');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','0e8292933aa44ed883679916bd83b114');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','0e8292933aa44ed883679916bd83b114');
INSERT INTO "tags" VALUES('mlflow.parentRunId','974d9a2b40e2498ebe6b896267c5733a','0e8292933aa44ed883679916bd83b114');
INSERT INTO "tags" VALUES('turnus.key','bf5b0fbd02a2','0e8292933aa44ed883679916bd83b114');
INSERT INTO "tags" VALUES('instance','small-design','0e8292933aa44ed883679916bd83b114');
INSERT INTO "tags" VALUES('configuration','tuned','0e8292933aa44ed883679916bd83b114');
INSERT INTO "tags" VALUES('mlflow.runName','small-design tuned seed 1000001','0e8292933aa44ed883679916bd83b114');
INSERT INTO "tags" VALUES('stop_reason','evaluations','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "tags" VALUES('version.python','3.11.7','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "tags" VALUES('version.numba','0.68.1','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "tags" VALUES('version.scipy','1.17.1','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "tags" VALUES('mlflow.parentRunId','974d9a2b40e2498ebe6b896267c5733a','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "tags" VALUES('turnus.key','c136ec0931bb','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "tags" VALUES('instance','small-design','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "tags" VALUES('configuration','defaults','fd4275e0c2d8435bbce57c60341d640a');
INSERT INTO "tags" VALUES('mlflow.runName','small-design defaults seed 1000001','fd4275e0c2d8435bbce57c60341d640a');
CREATE TABLE "trace_info" (
	request_id VARCHAR(50) NOT NULL, 
	experiment_id INTEGER NOT NULL, 
	timestamp_ms BIGINT NOT NULL, 
	execution_time_ms BIGINT, 
	status VARCHAR(50) NOT NULL, 
	client_request_id VARCHAR(50), 
	request_preview VARCHAR(1000), 
	response_preview VARCHAR(1000), 
	db_payload_generation INTEGER DEFAULT '0' NOT NULL, trace_name VARCHAR(4096), session_id VARCHAR(250), input_tokens BIGINT, output_tokens BIGINT, total_tokens BIGINT, cache_read_input_tokens BIGINT, cache_creation_input_tokens BIGINT, cache_creation_input_tokens_above_1hr BIGINT, input_cost FLOAT, output_cost FLOAT, total_cost FLOAT, 
	CONSTRAINT trace_info_pk PRIMARY KEY (request_id), 
	CONSTRAINT fk_trace_info_experiment_id FOREIGN KEY(experiment_id) REFERENCES experiments (experiment_id) ON DELETE CASCADE
);
CREATE TABLE trace_metrics (
	request_id VARCHAR(50) NOT NULL, 
	"key" VARCHAR(250) NOT NULL, 
	value FLOAT, 
	CONSTRAINT trace_metrics_pk PRIMARY KEY (request_id, "key"), 
	CONSTRAINT fk_trace_metrics_request_id FOREIGN KEY(request_id) REFERENCES trace_info (request_id) ON DELETE CASCADE
);
CREATE TABLE "trace_request_metadata" (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(8000), 
	request_id VARCHAR(50) NOT NULL, 
	CONSTRAINT trace_request_metadata_pk PRIMARY KEY ("key", request_id), 
	CONSTRAINT fk_trace_request_metadata_request_id FOREIGN KEY(request_id) REFERENCES trace_info (request_id) ON DELETE CASCADE
);
CREATE TABLE "trace_tags" (
	"key" VARCHAR(250) NOT NULL, 
	value VARCHAR(8000), 
	request_id VARCHAR(50) NOT NULL, 
	CONSTRAINT trace_tag_pk PRIMARY KEY ("key", request_id), 
	CONSTRAINT fk_trace_tags_request_id FOREIGN KEY(request_id) REFERENCES trace_info (request_id) ON DELETE CASCADE
);
CREATE TABLE webhook_events (
	webhook_id VARCHAR(256) NOT NULL, 
	entity VARCHAR(50) NOT NULL, 
	action VARCHAR(50) NOT NULL, 
	CONSTRAINT webhook_event_pk PRIMARY KEY (webhook_id, entity, action), 
	FOREIGN KEY(webhook_id) REFERENCES webhooks (webhook_id) ON DELETE cascade
);
CREATE TABLE "webhooks" (
	webhook_id VARCHAR(256) NOT NULL, 
	name VARCHAR(256) NOT NULL, 
	description VARCHAR(1000), 
	url VARCHAR(500) NOT NULL, 
	status VARCHAR(20) DEFAULT 'ACTIVE' NOT NULL, 
	secret VARCHAR(1000), 
	creation_timestamp BIGINT, 
	last_updated_timestamp BIGINT, 
	deleted_timestamp BIGINT, 
	workspace VARCHAR(63) DEFAULT 'default' NOT NULL, 
	CONSTRAINT webhook_pk PRIMARY KEY (webhook_id)
);
CREATE TABLE workspaces (
	name VARCHAR(63) NOT NULL, 
	description TEXT, 
	default_artifact_root TEXT, trace_archival_location TEXT, trace_archival_retention VARCHAR(32), 
	CONSTRAINT workspaces_pk PRIMARY KEY (name)
);
INSERT INTO "workspaces" VALUES('default','Default workspace for legacy resources',NULL,NULL,NULL);
CREATE INDEX index_metrics_run_uuid ON metrics (run_uuid);
CREATE INDEX index_latest_metrics_run_uuid ON latest_metrics (run_uuid);
CREATE INDEX index_inputs_destination_type_destination_id_source_type ON inputs (destination_type, destination_id, source_type);
CREATE INDEX index_inputs_input_uuid ON inputs (input_uuid);
CREATE INDEX index_params_run_uuid ON params (run_uuid);
CREATE INDEX index_trace_tags_request_id ON trace_tags (request_id);
CREATE INDEX index_trace_request_metadata_request_id ON trace_request_metadata (request_id);
CREATE INDEX index_tags_run_uuid ON tags (run_uuid);
CREATE INDEX index_datasets_experiment_id_dataset_source_type ON datasets (experiment_id, dataset_source_type);
CREATE INDEX index_datasets_dataset_uuid ON datasets (dataset_uuid);
CREATE INDEX index_logged_model_metrics_model_id ON logged_model_metrics (model_id);
CREATE INDEX index_entity_associations_association_id ON entity_associations (association_id);
CREATE INDEX index_entity_associations_reverse_lookup ON entity_associations (destination_type, destination_id, source_type, source_id);
CREATE INDEX idx_webhook_events_entity ON webhook_events (entity);
CREATE INDEX idx_webhook_events_action ON webhook_events (action);
CREATE INDEX idx_webhook_events_entity_action ON webhook_events (entity, action);
CREATE UNIQUE INDEX index_scorers_experiment_id_scorer_name ON scorers (experiment_id, scorer_name);
CREATE INDEX index_scorer_versions_scorer_id ON scorer_versions (scorer_id);
CREATE INDEX index_evaluation_dataset_tags_dataset_id ON evaluation_dataset_tags (dataset_id);
CREATE INDEX index_evaluation_dataset_records_dataset_id ON evaluation_dataset_records (dataset_id);
CREATE INDEX index_endpoint_model_mappings_endpoint_id ON endpoint_model_mappings (endpoint_id);
CREATE INDEX index_endpoint_model_mappings_model_definition_id ON endpoint_model_mappings (model_definition_id);
CREATE INDEX index_endpoint_tags_endpoint_id ON endpoint_tags (endpoint_id);
CREATE INDEX index_trace_metrics_request_id ON trace_metrics (request_id);
CREATE UNIQUE INDEX unique_endpoint_model_linkage_mapping ON endpoint_model_mappings (endpoint_id, model_definition_id, linkage_type);
CREATE INDEX index_span_metrics_trace_id_span_id ON span_metrics (trace_id, span_id);
CREATE INDEX index_evaluation_datasets_created_time ON evaluation_datasets (created_time);
CREATE INDEX index_evaluation_datasets_name ON evaluation_datasets (name);
CREATE INDEX idx_webhooks_name ON webhooks (name);
CREATE INDEX idx_webhooks_status ON webhooks (status);
CREATE TRIGGER prevent_secrets_aad_mutation
BEFORE UPDATE ON secrets
FOR EACH ROW
WHEN OLD.secret_id != NEW.secret_id OR OLD.secret_name != NEW.secret_name
BEGIN
    SELECT RAISE(ABORT, 'secret_id and secret_name are immutable (used as AAD in encryption)');
END;
CREATE INDEX index_model_definitions_provider ON model_definitions (provider);
CREATE INDEX index_model_definitions_secret_id ON model_definitions (secret_id);
CREATE INDEX index_jobs_name_status_creation_time ON jobs (job_name, workspace, status, creation_time);
CREATE INDEX idx_experiments_workspace ON experiments (workspace);
CREATE INDEX idx_registered_models_workspace ON registered_models (workspace);
CREATE INDEX idx_experiments_workspace_creation_time ON experiments (workspace, creation_time);
CREATE INDEX idx_evaluation_datasets_workspace ON evaluation_datasets (workspace);
CREATE INDEX idx_webhooks_workspace ON webhooks (workspace);
CREATE INDEX idx_secrets_workspace ON secrets (workspace);
CREATE INDEX idx_endpoints_workspace ON endpoints (workspace);
CREATE INDEX idx_model_definitions_workspace ON model_definitions (workspace);
CREATE INDEX idx_budget_policies_workspace ON budget_policies (workspace);
CREATE INDEX index_issues_experiment_id ON issues (experiment_id);
CREATE INDEX index_issues_source_run_id ON issues (source_run_id);
CREATE INDEX index_issues_status ON issues (status);
CREATE INDEX index_metrics_run_uuid_key_step ON metrics (run_uuid, "key", step);
CREATE INDEX idx_guardrails_workspace ON guardrails (workspace);
CREATE INDEX idx_guardrails_scorer ON guardrails (scorer_id, scorer_version);
CREATE INDEX idx_guardrail_configs_endpoint_id ON guardrail_configs (endpoint_id);
CREATE INDEX idx_guardrail_configs_guardrail_id ON guardrail_configs (guardrail_id);
CREATE INDEX idx_model_version_tags_workspace_name_version ON model_version_tags (workspace, name, version);
CREATE INDEX idx_registered_model_tags_workspace_name ON registered_model_tags (workspace, name);
CREATE INDEX index_label_schemas_experiment_id ON label_schemas (experiment_id);
CREATE INDEX index_review_queues_experiment_id ON review_queues (experiment_id);
CREATE INDEX index_review_queue_users_user_id ON review_queue_users (user_id);
CREATE INDEX index_review_queue_items_queue_id_status ON review_queue_items (queue_id, status);
CREATE INDEX index_review_queue_items_item_id ON review_queue_items (item_id);
CREATE INDEX index_review_queue_label_schemas_schema_id ON review_queue_label_schemas (schema_id);
CREATE INDEX idx_mcp_server_versions_latest ON mcp_server_versions (workspace, name, status, version_major DESC, version_minor DESC, version_patch DESC);
CREATE INDEX ix_mcp_access_endpoints_server_name ON mcp_access_endpoints (workspace, server_name);
CREATE INDEX ix_mcp_access_endpoints_version ON mcp_access_endpoints (workspace, server_name, server_version);
CREATE INDEX ix_mcp_access_endpoints_alias ON mcp_access_endpoints (workspace, server_name, server_alias);
CREATE INDEX idx_budget_policies_target_value ON budget_policies (target_value);
CREATE INDEX index_trace_info_experiment_id_timestamp_ms ON trace_info (experiment_id, timestamp_ms);
CREATE INDEX index_trace_info_timestamp_ms_request_id ON trace_info (timestamp_ms, request_id);
CREATE INDEX index_assessments_run_id_created_timestamp ON assessments (run_id, created_timestamp);
CREATE INDEX index_assessments_last_updated_timestamp ON assessments (last_updated_timestamp);
CREATE INDEX index_assessments_trace_id_created_timestamp ON assessments (trace_id, created_timestamp);
CREATE INDEX index_assessments_assessment_type ON assessments (assessment_type);
CREATE INDEX index_spans_experiment_id_duration ON spans (experiment_id, duration_ns);
CREATE INDEX index_spans_experiment_id_start_time ON spans (experiment_id, start_time_unix_nano);
CREATE INDEX index_spans_experiment_id_status_type ON spans (experiment_id, status, type);
CREATE INDEX index_spans_experiment_id_type_status ON spans (experiment_id, type, status);
CREATE INDEX index_trace_info_experiment_id_session_id ON trace_info (experiment_id, session_id);
CREATE INDEX idx_trace_rollups_lookup ON sql_trace_metric_daily_rollups (experiment_id, rollup_day, metric_name, grouping_set, trace_status);
CREATE INDEX idx_span_cost_rollups_lookup ON sql_span_cost_daily_rollups (experiment_id, rollup_day, metric_name, grouping_set, model_name, model_provider);
CREATE INDEX idx_assessment_rollups_lookup ON sql_assessment_daily_rollups (experiment_id, rollup_day, metric_name, grouping_set);
CREATE INDEX idx_spans_cost_trace_time_cover ON spans (trace_id, start_time_unix_nano);
CREATE INDEX idx_spans_cost_exp_time_cover ON spans (experiment_id, start_time_unix_nano);
CREATE INDEX idx_assessments_exp_trace_ts ON assessments (experiment_id, trace_timestamp_ms);
CREATE INDEX idx_assessments_exp_trace_ts_name ON assessments (experiment_id, trace_timestamp_ms, name);
CREATE INDEX idx_assessments_exp_name_valid ON assessments (experiment_id, name, valid);
CREATE INDEX index_job_locks_job_id ON job_locks (job_id);
CREATE INDEX index_jobs_status_lease_expires_at ON jobs (status, lease_expires_at);
CREATE INDEX ix_skill_versions_latest_lookup ON skill_versions (workspace, organization, name, status, version);
CREATE INDEX ix_skill_versions_digest ON skill_versions (workspace, organization, name, digest);
CREATE INDEX index_issues_experiment_last_seen ON issues (experiment_id, last_seen_timestamp);
CREATE INDEX index_issues_experiment_updated ON issues (experiment_id, last_updated_timestamp);
CREATE INDEX index_issue_categories_hash ON issue_categories (category_hash);
COMMIT;
