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
INSERT INTO "experiments" VALUES(0,'Default','file://{ROOT}/home/artifacts/0','active',1797816973874,1797816973874,'default');
INSERT INTO "experiments" VALUES(1,'turnus','file://{ROOT}/home/artifacts','active',1797816973919,1797816973919,'default');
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
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1797816973939,3000,0,'33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "latest_metrics" VALUES('evaluations',3000.0,1797816973939,3000,0,'33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "latest_metrics" VALUES('seconds',0.041686,1797816973939,3000,0,'33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "latest_metrics" VALUES('bound',100.0,1797816973939,3000,0,'33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "latest_metrics" VALUES('gap',0.194047619,1797816973939,3000,0,'33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "latest_metrics" VALUES('front_size',3.0,1797816973939,3000,0,'33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "latest_metrics" VALUES('stability',80.595238095238,1797816973939,3000,0,'33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "latest_metrics" VALUES('unfairness',0.24489795918367,1797816973939,3000,0,'33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "latest_metrics" VALUES('best_stability',8.0595238095221631621e+01,1797816973939,2068,0,'33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "latest_metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1797816973939,2068,0,'33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1797816974110,2000,0,'b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "latest_metrics" VALUES('evaluations',2000.0,1797816974110,2000,0,'b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "latest_metrics" VALUES('seconds',0.003753,1797816974110,2000,0,'b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "latest_metrics" VALUES('bound',4.0,1797816974110,2000,0,'b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "latest_metrics" VALUES('gap',0.764705882,1797816974110,2000,0,'b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "latest_metrics" VALUES('cost',17.0,1797816974110,2000,0,'b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "latest_metrics" VALUES('best_cost',17.0,1797816974110,883,0,'b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1797816974176,2000,0,'6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "latest_metrics" VALUES('evaluations',2000.0,1797816974176,2000,0,'6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "latest_metrics" VALUES('seconds',0.003646,1797816974176,2000,0,'6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "latest_metrics" VALUES('bound',4.0,1797816974176,2000,0,'6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "latest_metrics" VALUES('gap',0.921568627,1797816974176,2000,0,'6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "latest_metrics" VALUES('cost',51.0,1797816974176,2000,0,'6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "latest_metrics" VALUES('best_cost',51.0,1797816974176,6,0,'6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1797816974254,1321,0,'6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "latest_metrics" VALUES('evaluations',1321.0,1797816974254,1321,0,'6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "latest_metrics" VALUES('seconds',0.004972,1797816974254,1321,0,'6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "latest_metrics" VALUES('bound',100.0,1797816974254,1321,0,'6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "latest_metrics" VALUES('gap',0.0,1797816974254,1321,0,'6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "latest_metrics" VALUES('front_size',1.0,1797816974254,1321,0,'6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "latest_metrics" VALUES('stability',100.0,1797816974254,1321,0,'6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "latest_metrics" VALUES('unfairness',0.0,1797816974254,1321,0,'6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "latest_metrics" VALUES('best_stability',100.0,1797816974254,1321,0,'6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "latest_metrics" VALUES('best_unfairness',0.0,1797816974254,1321,0,'6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1797816974445,2000,0,'e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "latest_metrics" VALUES('evaluations',2000.0,1797816974445,2000,0,'e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "latest_metrics" VALUES('seconds',0.033004,1797816974445,2000,0,'e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "latest_metrics" VALUES('bound',100.0,1797816974445,2000,0,'e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "latest_metrics" VALUES('gap',0.0625,1797816974445,2000,0,'e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "latest_metrics" VALUES('front_size',1.0,1797816974445,2000,0,'e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "latest_metrics" VALUES('stability',93.75,1797816974445,2000,0,'e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "latest_metrics" VALUES('unfairness',0.0,1797816974445,2000,0,'e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "latest_metrics" VALUES('best_stability',93.75,1797816974445,0,0,'e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "latest_metrics" VALUES('best_unfairness',0.0,1797816974445,0,0,'e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1797816974614,2000,0,'968f66a9f5c145309654cc148de24fb0');
INSERT INTO "latest_metrics" VALUES('evaluations',2000.0,1797816974614,2000,0,'968f66a9f5c145309654cc148de24fb0');
INSERT INTO "latest_metrics" VALUES('seconds',0.008521,1797816974614,2000,0,'968f66a9f5c145309654cc148de24fb0');
INSERT INTO "latest_metrics" VALUES('bound',4.0,1797816974614,2000,0,'968f66a9f5c145309654cc148de24fb0');
INSERT INTO "latest_metrics" VALUES('gap',0.714285714,1797816974614,2000,0,'968f66a9f5c145309654cc148de24fb0');
INSERT INTO "latest_metrics" VALUES('cost',14.0,1797816974614,2000,0,'968f66a9f5c145309654cc148de24fb0');
INSERT INTO "latest_metrics" VALUES('best_cost',14.0,1797816974614,1598,0,'968f66a9f5c145309654cc148de24fb0');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1797816974775,2000,0,'e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "latest_metrics" VALUES('evaluations',2000.0,1797816974775,2000,0,'e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "latest_metrics" VALUES('seconds',0.004541,1797816974775,2000,0,'e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "latest_metrics" VALUES('bound',4.0,1797816974775,2000,0,'e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "latest_metrics" VALUES('gap',0.911111111,1797816974775,2000,0,'e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "latest_metrics" VALUES('cost',45.0,1797816974775,2000,0,'e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "latest_metrics" VALUES('best_cost',45.0,1797816974775,6,0,'e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1797816974883,2000,0,'b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "latest_metrics" VALUES('evaluations',2000.0,1797816974883,2000,0,'b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "latest_metrics" VALUES('seconds',0.008456,1797816974883,2000,0,'b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "latest_metrics" VALUES('bound',100.0,1797816974883,2000,0,'b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "latest_metrics" VALUES('gap',0.0625,1797816974883,2000,0,'b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "latest_metrics" VALUES('front_size',1.0,1797816974883,2000,0,'b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "latest_metrics" VALUES('stability',93.75,1797816974883,2000,0,'b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "latest_metrics" VALUES('unfairness',0.0,1797816974883,2000,0,'b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "latest_metrics" VALUES('best_stability',93.75,1797816974883,0,0,'b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "latest_metrics" VALUES('best_unfairness',0.0,1797816974883,0,0,'b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1797816975064,2000,0,'4f950a78615f48828692a1effa846633');
INSERT INTO "latest_metrics" VALUES('evaluations',2000.0,1797816975064,2000,0,'4f950a78615f48828692a1effa846633');
INSERT INTO "latest_metrics" VALUES('seconds',0.010694,1797816975064,2000,0,'4f950a78615f48828692a1effa846633');
INSERT INTO "latest_metrics" VALUES('bound',100.0,1797816975064,2000,0,'4f950a78615f48828692a1effa846633');
INSERT INTO "latest_metrics" VALUES('gap',0.0625,1797816975064,2000,0,'4f950a78615f48828692a1effa846633');
INSERT INTO "latest_metrics" VALUES('front_size',1.0,1797816975064,2000,0,'4f950a78615f48828692a1effa846633');
INSERT INTO "latest_metrics" VALUES('stability',93.75,1797816975064,2000,0,'4f950a78615f48828692a1effa846633');
INSERT INTO "latest_metrics" VALUES('unfairness',0.0,1797816975064,2000,0,'4f950a78615f48828692a1effa846633');
INSERT INTO "latest_metrics" VALUES('best_stability',93.75,1797816975064,0,0,'4f950a78615f48828692a1effa846633');
INSERT INTO "latest_metrics" VALUES('best_unfairness',0.0,1797816975064,0,0,'4f950a78615f48828692a1effa846633');
INSERT INTO "latest_metrics" VALUES('cost',22.0,1797816981466,0,0,'ddccbbf375264b0cb74cbcb735281592');
INSERT INTO "latest_metrics" VALUES('cost',18.0,1797816981531,0,0,'9a9d5d48468f472a8ccb782eaf9ae9b2');
INSERT INTO "latest_metrics" VALUES('cost',17.0,1797816981600,0,0,'d76e9a5761a74fe3ae335cc9196e38bc');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1797816981682,500,0,'f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "latest_metrics" VALUES('evaluations',500.0,1797816981682,500,0,'f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "latest_metrics" VALUES('seconds',0.003124,1797816981682,500,0,'f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "latest_metrics" VALUES('bound',4.0,1797816981682,500,0,'f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "latest_metrics" VALUES('gap',0.6,1797816981682,500,0,'f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "latest_metrics" VALUES('cost',10.0,1797816981682,500,0,'f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "latest_metrics" VALUES('best_cost',10.0,1797816981682,334,0,'f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1797816981751,500,0,'f66942511d844ce3bda658db5a835e5e');
INSERT INTO "latest_metrics" VALUES('evaluations',500.0,1797816981751,500,0,'f66942511d844ce3bda658db5a835e5e');
INSERT INTO "latest_metrics" VALUES('seconds',0.003176,1797816981751,500,0,'f66942511d844ce3bda658db5a835e5e');
INSERT INTO "latest_metrics" VALUES('bound',4.0,1797816981751,500,0,'f66942511d844ce3bda658db5a835e5e');
INSERT INTO "latest_metrics" VALUES('gap',0.8,1797816981751,500,0,'f66942511d844ce3bda658db5a835e5e');
INSERT INTO "latest_metrics" VALUES('cost',20.0,1797816981751,500,0,'f66942511d844ce3bda658db5a835e5e');
INSERT INTO "latest_metrics" VALUES('best_cost',20.0,1797816981751,360,0,'f66942511d844ce3bda658db5a835e5e');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1797816981817,500,0,'47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "latest_metrics" VALUES('evaluations',500.0,1797816981817,500,0,'47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "latest_metrics" VALUES('seconds',0.003207,1797816981817,500,0,'47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "latest_metrics" VALUES('bound',4.0,1797816981817,500,0,'47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "latest_metrics" VALUES('gap',0.428571429,1797816981817,500,0,'47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "latest_metrics" VALUES('cost',7.0,1797816981817,500,0,'47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "latest_metrics" VALUES('best_cost',7.0,1797816981817,444,0,'47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "latest_metrics" VALUES('feasible',1.0,1797816981888,500,0,'18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "latest_metrics" VALUES('evaluations',500.0,1797816981888,500,0,'18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "latest_metrics" VALUES('seconds',0.003317,1797816981888,500,0,'18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "latest_metrics" VALUES('bound',4.0,1797816981888,500,0,'18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "latest_metrics" VALUES('gap',0.789473684,1797816981888,500,0,'18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "latest_metrics" VALUES('cost',19.0,1797816981888,500,0,'18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "latest_metrics" VALUES('best_cost',19.0,1797816981888,461,0,'18938f1e2a5b4d5fae529961c388421d');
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
INSERT INTO "metrics" VALUES('feasible',1.0,1797816973939,'33a6020ad8a7496c9645963bc51048e7',3000,0);
INSERT INTO "metrics" VALUES('evaluations',3000.0,1797816973939,'33a6020ad8a7496c9645963bc51048e7',3000,0);
INSERT INTO "metrics" VALUES('seconds',0.041686,1797816973939,'33a6020ad8a7496c9645963bc51048e7',3000,0);
INSERT INTO "metrics" VALUES('bound',100.0,1797816973939,'33a6020ad8a7496c9645963bc51048e7',3000,0);
INSERT INTO "metrics" VALUES('gap',0.194047619,1797816973939,'33a6020ad8a7496c9645963bc51048e7',3000,0);
INSERT INTO "metrics" VALUES('front_size',3.0,1797816973939,'33a6020ad8a7496c9645963bc51048e7',3000,0);
INSERT INTO "metrics" VALUES('stability',80.595238095238,1797816973939,'33a6020ad8a7496c9645963bc51048e7',3000,0);
INSERT INTO "metrics" VALUES('unfairness',0.24489795918367,1797816973939,'33a6020ad8a7496c9645963bc51048e7',3000,0);
INSERT INTO "metrics" VALUES('best_stability',6.13095238094956584973e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',0,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',0,0);
INSERT INTO "metrics" VALUES('best_stability',6.22023809523528044013e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',6,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',6,0);
INSERT INTO "metrics" VALUES('best_stability',6.33928571428279070704e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',7,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',7,0);
INSERT INTO "metrics" VALUES('best_stability',6.45833333333062711281e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',8,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',8,0);
INSERT INTO "metrics" VALUES('best_stability',6.57738095237813666935e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',24,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',24,0);
INSERT INTO "metrics" VALUES('best_stability',6.6369047619017308647e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',30,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',30,0);
INSERT INTO "metrics" VALUES('best_stability',6.69642857142532363931e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',34,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',34,0);
INSERT INTO "metrics" VALUES('best_stability',6.75595238095021528596e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',82,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',82,0);
INSERT INTO "metrics" VALUES('best_stability',6.87499999999772626324e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',84,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',84,0);
INSERT INTO "metrics" VALUES('best_stability',6.99404761904523724052e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',85,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',85,0);
INSERT INTO "metrics" VALUES('best_stability',7.05357142856915544362e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',89,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',89,0);
INSERT INTO "metrics" VALUES('best_stability',7.17261904761666500016e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',94,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',94,0);
INSERT INTO "metrics" VALUES('best_stability',7.17261904761666500016e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',95,0);
INSERT INTO "metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',95,0);
INSERT INTO "metrics" VALUES('best_stability',72.6190476190238,1797816973939,'33a6020ad8a7496c9645963bc51048e7',98,0);
INSERT INTO "metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',98,0);
INSERT INTO "metrics" VALUES('best_stability',7.91666666666547627064e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',909,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',909,0);
INSERT INTO "metrics" VALUES('best_stability',7.41071428571201238364e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',1166,0);
INSERT INTO "metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',1166,0);
INSERT INTO "metrics" VALUES('best_stability',80.9523809523658,1797816973939,'33a6020ad8a7496c9645963bc51048e7',1347,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',1347,0);
INSERT INTO "metrics" VALUES('best_stability',8.12499999999837569947e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',1359,0);
INSERT INTO "metrics" VALUES('best_unfairness',3.6734693877551022334e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',1359,0);
INSERT INTO "metrics" VALUES('best_stability',7.61904761904588667675e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',1508,0);
INSERT INTO "metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',1508,0);
INSERT INTO "metrics" VALUES('best_stability',7.73809523809372166178e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',1511,0);
INSERT INTO "metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',1511,0);
INSERT INTO "metrics" VALUES('best_stability',7.79761904761796529337e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',1525,0);
INSERT INTO "metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',1525,0);
INSERT INTO "metrics" VALUES('best_stability',7.88690476190367917297e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',1614,0);
INSERT INTO "metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',1614,0);
INSERT INTO "metrics" VALUES('best_stability',7.94642857142727194758e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',1710,0);
INSERT INTO "metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',1710,0);
INSERT INTO "metrics" VALUES('best_stability',8.0595238095221631621e+01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',2068,0);
INSERT INTO "metrics" VALUES('best_unfairness',2.44897959183673463723e-01,1797816973939,'33a6020ad8a7496c9645963bc51048e7',2068,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1797816974110,'b65f75aa18fc4c4cb5021b655c74e454',2000,0);
INSERT INTO "metrics" VALUES('evaluations',2000.0,1797816974110,'b65f75aa18fc4c4cb5021b655c74e454',2000,0);
INSERT INTO "metrics" VALUES('seconds',0.003753,1797816974110,'b65f75aa18fc4c4cb5021b655c74e454',2000,0);
INSERT INTO "metrics" VALUES('bound',4.0,1797816974110,'b65f75aa18fc4c4cb5021b655c74e454',2000,0);
INSERT INTO "metrics" VALUES('gap',0.764705882,1797816974110,'b65f75aa18fc4c4cb5021b655c74e454',2000,0);
INSERT INTO "metrics" VALUES('cost',17.0,1797816974110,'b65f75aa18fc4c4cb5021b655c74e454',2000,0);
INSERT INTO "metrics" VALUES('best_cost',55.0,1797816974110,'b65f75aa18fc4c4cb5021b655c74e454',0,0);
INSERT INTO "metrics" VALUES('best_cost',54.0,1797816974110,'b65f75aa18fc4c4cb5021b655c74e454',1,0);
INSERT INTO "metrics" VALUES('best_cost',53.0,1797816974110,'b65f75aa18fc4c4cb5021b655c74e454',36,0);
INSERT INTO "metrics" VALUES('best_cost',43.0,1797816974110,'b65f75aa18fc4c4cb5021b655c74e454',40,0);
INSERT INTO "metrics" VALUES('best_cost',42.0,1797816974110,'b65f75aa18fc4c4cb5021b655c74e454',47,0);
INSERT INTO "metrics" VALUES('best_cost',38.0,1797816974110,'b65f75aa18fc4c4cb5021b655c74e454',53,0);
INSERT INTO "metrics" VALUES('best_cost',34.0,1797816974110,'b65f75aa18fc4c4cb5021b655c74e454',55,0);
INSERT INTO "metrics" VALUES('best_cost',32.0,1797816974110,'b65f75aa18fc4c4cb5021b655c74e454',71,0);
INSERT INTO "metrics" VALUES('best_cost',28.0,1797816974110,'b65f75aa18fc4c4cb5021b655c74e454',82,0);
INSERT INTO "metrics" VALUES('best_cost',26.0,1797816974110,'b65f75aa18fc4c4cb5021b655c74e454',119,0);
INSERT INTO "metrics" VALUES('best_cost',25.0,1797816974110,'b65f75aa18fc4c4cb5021b655c74e454',123,0);
INSERT INTO "metrics" VALUES('best_cost',20.0,1797816974110,'b65f75aa18fc4c4cb5021b655c74e454',209,0);
INSERT INTO "metrics" VALUES('best_cost',18.0,1797816974110,'b65f75aa18fc4c4cb5021b655c74e454',871,0);
INSERT INTO "metrics" VALUES('best_cost',17.0,1797816974110,'b65f75aa18fc4c4cb5021b655c74e454',883,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1797816974176,'6fde6d0471254b9ab8fc569f09bb18a5',2000,0);
INSERT INTO "metrics" VALUES('evaluations',2000.0,1797816974176,'6fde6d0471254b9ab8fc569f09bb18a5',2000,0);
INSERT INTO "metrics" VALUES('seconds',0.003646,1797816974176,'6fde6d0471254b9ab8fc569f09bb18a5',2000,0);
INSERT INTO "metrics" VALUES('bound',4.0,1797816974176,'6fde6d0471254b9ab8fc569f09bb18a5',2000,0);
INSERT INTO "metrics" VALUES('gap',0.921568627,1797816974176,'6fde6d0471254b9ab8fc569f09bb18a5',2000,0);
INSERT INTO "metrics" VALUES('cost',51.0,1797816974176,'6fde6d0471254b9ab8fc569f09bb18a5',2000,0);
INSERT INTO "metrics" VALUES('best_cost',55.0,1797816974176,'6fde6d0471254b9ab8fc569f09bb18a5',0,0);
INSERT INTO "metrics" VALUES('best_cost',54.0,1797816974176,'6fde6d0471254b9ab8fc569f09bb18a5',1,0);
INSERT INTO "metrics" VALUES('best_cost',51.0,1797816974176,'6fde6d0471254b9ab8fc569f09bb18a5',6,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1797816974254,'6c4440e13a624b22af9ad63a6bbaf747',1321,0);
INSERT INTO "metrics" VALUES('evaluations',1321.0,1797816974254,'6c4440e13a624b22af9ad63a6bbaf747',1321,0);
INSERT INTO "metrics" VALUES('seconds',0.004972,1797816974254,'6c4440e13a624b22af9ad63a6bbaf747',1321,0);
INSERT INTO "metrics" VALUES('bound',100.0,1797816974254,'6c4440e13a624b22af9ad63a6bbaf747',1321,0);
INSERT INTO "metrics" VALUES('gap',0.0,1797816974254,'6c4440e13a624b22af9ad63a6bbaf747',1321,0);
INSERT INTO "metrics" VALUES('front_size',1.0,1797816974254,'6c4440e13a624b22af9ad63a6bbaf747',1321,0);
INSERT INTO "metrics" VALUES('stability',100.0,1797816974254,'6c4440e13a624b22af9ad63a6bbaf747',1321,0);
INSERT INTO "metrics" VALUES('unfairness',0.0,1797816974254,'6c4440e13a624b22af9ad63a6bbaf747',1321,0);
INSERT INTO "metrics" VALUES('best_stability',93.75,1797816974254,'6c4440e13a624b22af9ad63a6bbaf747',0,0);
INSERT INTO "metrics" VALUES('best_unfairness',0.0,1797816974254,'6c4440e13a624b22af9ad63a6bbaf747',0,0);
INSERT INTO "metrics" VALUES('best_stability',100.0,1797816974254,'6c4440e13a624b22af9ad63a6bbaf747',1321,0);
INSERT INTO "metrics" VALUES('best_unfairness',0.0,1797816974254,'6c4440e13a624b22af9ad63a6bbaf747',1321,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1797816974445,'e15cdf15ade2453caf0dac6fa2aded5d',2000,0);
INSERT INTO "metrics" VALUES('evaluations',2000.0,1797816974445,'e15cdf15ade2453caf0dac6fa2aded5d',2000,0);
INSERT INTO "metrics" VALUES('seconds',0.033004,1797816974445,'e15cdf15ade2453caf0dac6fa2aded5d',2000,0);
INSERT INTO "metrics" VALUES('bound',100.0,1797816974445,'e15cdf15ade2453caf0dac6fa2aded5d',2000,0);
INSERT INTO "metrics" VALUES('gap',0.0625,1797816974445,'e15cdf15ade2453caf0dac6fa2aded5d',2000,0);
INSERT INTO "metrics" VALUES('front_size',1.0,1797816974445,'e15cdf15ade2453caf0dac6fa2aded5d',2000,0);
INSERT INTO "metrics" VALUES('stability',93.75,1797816974445,'e15cdf15ade2453caf0dac6fa2aded5d',2000,0);
INSERT INTO "metrics" VALUES('unfairness',0.0,1797816974445,'e15cdf15ade2453caf0dac6fa2aded5d',2000,0);
INSERT INTO "metrics" VALUES('best_stability',93.75,1797816974445,'e15cdf15ade2453caf0dac6fa2aded5d',0,0);
INSERT INTO "metrics" VALUES('best_unfairness',0.0,1797816974445,'e15cdf15ade2453caf0dac6fa2aded5d',0,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',2000,0);
INSERT INTO "metrics" VALUES('evaluations',2000.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',2000,0);
INSERT INTO "metrics" VALUES('seconds',0.008521,1797816974614,'968f66a9f5c145309654cc148de24fb0',2000,0);
INSERT INTO "metrics" VALUES('bound',4.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',2000,0);
INSERT INTO "metrics" VALUES('gap',0.714285714,1797816974614,'968f66a9f5c145309654cc148de24fb0',2000,0);
INSERT INTO "metrics" VALUES('cost',14.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',2000,0);
INSERT INTO "metrics" VALUES('best_cost',55.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',0,0);
INSERT INTO "metrics" VALUES('best_cost',49.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',3,0);
INSERT INTO "metrics" VALUES('best_cost',45.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',6,0);
INSERT INTO "metrics" VALUES('best_cost',44.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',27,0);
INSERT INTO "metrics" VALUES('best_cost',40.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',30,0);
INSERT INTO "metrics" VALUES('best_cost',38.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',34,0);
INSERT INTO "metrics" VALUES('best_cost',36.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',185,0);
INSERT INTO "metrics" VALUES('best_cost',32.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',245,0);
INSERT INTO "metrics" VALUES('best_cost',31.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',249,0);
INSERT INTO "metrics" VALUES('best_cost',30.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',250,0);
INSERT INTO "metrics" VALUES('best_cost',29.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',260,0);
INSERT INTO "metrics" VALUES('best_cost',28.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',273,0);
INSERT INTO "metrics" VALUES('best_cost',27.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',331,0);
INSERT INTO "metrics" VALUES('best_cost',25.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',377,0);
INSERT INTO "metrics" VALUES('best_cost',24.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',380,0);
INSERT INTO "metrics" VALUES('best_cost',23.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',397,0);
INSERT INTO "metrics" VALUES('best_cost',21.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',425,0);
INSERT INTO "metrics" VALUES('best_cost',20.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',433,0);
INSERT INTO "metrics" VALUES('best_cost',19.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',460,0);
INSERT INTO "metrics" VALUES('best_cost',18.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',595,0);
INSERT INTO "metrics" VALUES('best_cost',17.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',780,0);
INSERT INTO "metrics" VALUES('best_cost',16.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',1467,0);
INSERT INTO "metrics" VALUES('best_cost',14.0,1797816974614,'968f66a9f5c145309654cc148de24fb0',1598,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1797816974775,'e8e142355c2a47c296f2ff1e3635ec7c',2000,0);
INSERT INTO "metrics" VALUES('evaluations',2000.0,1797816974775,'e8e142355c2a47c296f2ff1e3635ec7c',2000,0);
INSERT INTO "metrics" VALUES('seconds',0.004541,1797816974775,'e8e142355c2a47c296f2ff1e3635ec7c',2000,0);
INSERT INTO "metrics" VALUES('bound',4.0,1797816974775,'e8e142355c2a47c296f2ff1e3635ec7c',2000,0);
INSERT INTO "metrics" VALUES('gap',0.911111111,1797816974775,'e8e142355c2a47c296f2ff1e3635ec7c',2000,0);
INSERT INTO "metrics" VALUES('cost',45.0,1797816974775,'e8e142355c2a47c296f2ff1e3635ec7c',2000,0);
INSERT INTO "metrics" VALUES('best_cost',55.0,1797816974775,'e8e142355c2a47c296f2ff1e3635ec7c',0,0);
INSERT INTO "metrics" VALUES('best_cost',49.0,1797816974775,'e8e142355c2a47c296f2ff1e3635ec7c',3,0);
INSERT INTO "metrics" VALUES('best_cost',45.0,1797816974775,'e8e142355c2a47c296f2ff1e3635ec7c',6,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1797816974883,'b8d81da4db154ea29bd3575ed187ef51',2000,0);
INSERT INTO "metrics" VALUES('evaluations',2000.0,1797816974883,'b8d81da4db154ea29bd3575ed187ef51',2000,0);
INSERT INTO "metrics" VALUES('seconds',0.008456,1797816974883,'b8d81da4db154ea29bd3575ed187ef51',2000,0);
INSERT INTO "metrics" VALUES('bound',100.0,1797816974883,'b8d81da4db154ea29bd3575ed187ef51',2000,0);
INSERT INTO "metrics" VALUES('gap',0.0625,1797816974883,'b8d81da4db154ea29bd3575ed187ef51',2000,0);
INSERT INTO "metrics" VALUES('front_size',1.0,1797816974883,'b8d81da4db154ea29bd3575ed187ef51',2000,0);
INSERT INTO "metrics" VALUES('stability',93.75,1797816974883,'b8d81da4db154ea29bd3575ed187ef51',2000,0);
INSERT INTO "metrics" VALUES('unfairness',0.0,1797816974883,'b8d81da4db154ea29bd3575ed187ef51',2000,0);
INSERT INTO "metrics" VALUES('best_stability',93.75,1797816974883,'b8d81da4db154ea29bd3575ed187ef51',0,0);
INSERT INTO "metrics" VALUES('best_unfairness',0.0,1797816974883,'b8d81da4db154ea29bd3575ed187ef51',0,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1797816975064,'4f950a78615f48828692a1effa846633',2000,0);
INSERT INTO "metrics" VALUES('evaluations',2000.0,1797816975064,'4f950a78615f48828692a1effa846633',2000,0);
INSERT INTO "metrics" VALUES('seconds',0.010694,1797816975064,'4f950a78615f48828692a1effa846633',2000,0);
INSERT INTO "metrics" VALUES('bound',100.0,1797816975064,'4f950a78615f48828692a1effa846633',2000,0);
INSERT INTO "metrics" VALUES('gap',0.0625,1797816975064,'4f950a78615f48828692a1effa846633',2000,0);
INSERT INTO "metrics" VALUES('front_size',1.0,1797816975064,'4f950a78615f48828692a1effa846633',2000,0);
INSERT INTO "metrics" VALUES('stability',93.75,1797816975064,'4f950a78615f48828692a1effa846633',2000,0);
INSERT INTO "metrics" VALUES('unfairness',0.0,1797816975064,'4f950a78615f48828692a1effa846633',2000,0);
INSERT INTO "metrics" VALUES('best_stability',93.75,1797816975064,'4f950a78615f48828692a1effa846633',0,0);
INSERT INTO "metrics" VALUES('best_unfairness',0.0,1797816975064,'4f950a78615f48828692a1effa846633',0,0);
INSERT INTO "metrics" VALUES('cost',22.0,1797816981466,'ddccbbf375264b0cb74cbcb735281592',0,0);
INSERT INTO "metrics" VALUES('cost',18.0,1797816981531,'9a9d5d48468f472a8ccb782eaf9ae9b2',0,0);
INSERT INTO "metrics" VALUES('cost',17.0,1797816981600,'d76e9a5761a74fe3ae335cc9196e38bc',0,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',500,0);
INSERT INTO "metrics" VALUES('evaluations',500.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',500,0);
INSERT INTO "metrics" VALUES('seconds',0.003124,1797816981682,'f26952f3f7874089a837e0ddf164ed29',500,0);
INSERT INTO "metrics" VALUES('bound',4.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',500,0);
INSERT INTO "metrics" VALUES('gap',0.6,1797816981682,'f26952f3f7874089a837e0ddf164ed29',500,0);
INSERT INTO "metrics" VALUES('cost',10.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',500,0);
INSERT INTO "metrics" VALUES('best_cost',55.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',0,0);
INSERT INTO "metrics" VALUES('best_cost',48.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',2,0);
INSERT INTO "metrics" VALUES('best_cost',47.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',11,0);
INSERT INTO "metrics" VALUES('best_cost',46.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',16,0);
INSERT INTO "metrics" VALUES('best_cost',39.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',20,0);
INSERT INTO "metrics" VALUES('best_cost',32.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',25,0);
INSERT INTO "metrics" VALUES('best_cost',31.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',28,0);
INSERT INTO "metrics" VALUES('best_cost',29.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',32,0);
INSERT INTO "metrics" VALUES('best_cost',27.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',50,0);
INSERT INTO "metrics" VALUES('best_cost',25.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',58,0);
INSERT INTO "metrics" VALUES('best_cost',24.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',76,0);
INSERT INTO "metrics" VALUES('best_cost',23.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',78,0);
INSERT INTO "metrics" VALUES('best_cost',21.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',91,0);
INSERT INTO "metrics" VALUES('best_cost',17.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',108,0);
INSERT INTO "metrics" VALUES('best_cost',14.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',112,0);
INSERT INTO "metrics" VALUES('best_cost',12.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',187,0);
INSERT INTO "metrics" VALUES('best_cost',11.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',207,0);
INSERT INTO "metrics" VALUES('best_cost',10.0,1797816981682,'f26952f3f7874089a837e0ddf164ed29',334,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1797816981751,'f66942511d844ce3bda658db5a835e5e',500,0);
INSERT INTO "metrics" VALUES('evaluations',500.0,1797816981751,'f66942511d844ce3bda658db5a835e5e',500,0);
INSERT INTO "metrics" VALUES('seconds',0.003176,1797816981751,'f66942511d844ce3bda658db5a835e5e',500,0);
INSERT INTO "metrics" VALUES('bound',4.0,1797816981751,'f66942511d844ce3bda658db5a835e5e',500,0);
INSERT INTO "metrics" VALUES('gap',0.8,1797816981751,'f66942511d844ce3bda658db5a835e5e',500,0);
INSERT INTO "metrics" VALUES('cost',20.0,1797816981751,'f66942511d844ce3bda658db5a835e5e',500,0);
INSERT INTO "metrics" VALUES('best_cost',55.0,1797816981751,'f66942511d844ce3bda658db5a835e5e',0,0);
INSERT INTO "metrics" VALUES('best_cost',48.0,1797816981751,'f66942511d844ce3bda658db5a835e5e',2,0);
INSERT INTO "metrics" VALUES('best_cost',42.0,1797816981751,'f66942511d844ce3bda658db5a835e5e',18,0);
INSERT INTO "metrics" VALUES('best_cost',39.0,1797816981751,'f66942511d844ce3bda658db5a835e5e',19,0);
INSERT INTO "metrics" VALUES('best_cost',31.0,1797816981751,'f66942511d844ce3bda658db5a835e5e',32,0);
INSERT INTO "metrics" VALUES('best_cost',26.0,1797816981751,'f66942511d844ce3bda658db5a835e5e',35,0);
INSERT INTO "metrics" VALUES('best_cost',21.0,1797816981751,'f66942511d844ce3bda658db5a835e5e',41,0);
INSERT INTO "metrics" VALUES('best_cost',20.0,1797816981751,'f66942511d844ce3bda658db5a835e5e',360,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1797816981817,'47b97c471d7542ba91d767fccef0aed7',500,0);
INSERT INTO "metrics" VALUES('evaluations',500.0,1797816981817,'47b97c471d7542ba91d767fccef0aed7',500,0);
INSERT INTO "metrics" VALUES('seconds',0.003207,1797816981817,'47b97c471d7542ba91d767fccef0aed7',500,0);
INSERT INTO "metrics" VALUES('bound',4.0,1797816981817,'47b97c471d7542ba91d767fccef0aed7',500,0);
INSERT INTO "metrics" VALUES('gap',0.428571429,1797816981817,'47b97c471d7542ba91d767fccef0aed7',500,0);
INSERT INTO "metrics" VALUES('cost',7.0,1797816981817,'47b97c471d7542ba91d767fccef0aed7',500,0);
INSERT INTO "metrics" VALUES('best_cost',55.0,1797816981817,'47b97c471d7542ba91d767fccef0aed7',0,0);
INSERT INTO "metrics" VALUES('best_cost',48.0,1797816981817,'47b97c471d7542ba91d767fccef0aed7',16,0);
INSERT INTO "metrics" VALUES('best_cost',42.0,1797816981817,'47b97c471d7542ba91d767fccef0aed7',20,0);
INSERT INTO "metrics" VALUES('best_cost',40.0,1797816981817,'47b97c471d7542ba91d767fccef0aed7',23,0);
INSERT INTO "metrics" VALUES('best_cost',38.0,1797816981817,'47b97c471d7542ba91d767fccef0aed7',35,0);
INSERT INTO "metrics" VALUES('best_cost',37.0,1797816981817,'47b97c471d7542ba91d767fccef0aed7',58,0);
INSERT INTO "metrics" VALUES('best_cost',29.0,1797816981817,'47b97c471d7542ba91d767fccef0aed7',76,0);
INSERT INTO "metrics" VALUES('best_cost',24.0,1797816981817,'47b97c471d7542ba91d767fccef0aed7',87,0);
INSERT INTO "metrics" VALUES('best_cost',22.0,1797816981817,'47b97c471d7542ba91d767fccef0aed7',127,0);
INSERT INTO "metrics" VALUES('best_cost',19.0,1797816981817,'47b97c471d7542ba91d767fccef0aed7',128,0);
INSERT INTO "metrics" VALUES('best_cost',11.0,1797816981817,'47b97c471d7542ba91d767fccef0aed7',189,0);
INSERT INTO "metrics" VALUES('best_cost',8.0,1797816981817,'47b97c471d7542ba91d767fccef0aed7',413,0);
INSERT INTO "metrics" VALUES('best_cost',7.0,1797816981817,'47b97c471d7542ba91d767fccef0aed7',444,0);
INSERT INTO "metrics" VALUES('feasible',1.0,1797816981888,'18938f1e2a5b4d5fae529961c388421d',500,0);
INSERT INTO "metrics" VALUES('evaluations',500.0,1797816981888,'18938f1e2a5b4d5fae529961c388421d',500,0);
INSERT INTO "metrics" VALUES('seconds',0.003317,1797816981888,'18938f1e2a5b4d5fae529961c388421d',500,0);
INSERT INTO "metrics" VALUES('bound',4.0,1797816981888,'18938f1e2a5b4d5fae529961c388421d',500,0);
INSERT INTO "metrics" VALUES('gap',0.789473684,1797816981888,'18938f1e2a5b4d5fae529961c388421d',500,0);
INSERT INTO "metrics" VALUES('cost',19.0,1797816981888,'18938f1e2a5b4d5fae529961c388421d',500,0);
INSERT INTO "metrics" VALUES('best_cost',55.0,1797816981888,'18938f1e2a5b4d5fae529961c388421d',0,0);
INSERT INTO "metrics" VALUES('best_cost',54.0,1797816981888,'18938f1e2a5b4d5fae529961c388421d',33,0);
INSERT INTO "metrics" VALUES('best_cost',48.0,1797816981888,'18938f1e2a5b4d5fae529961c388421d',34,0);
INSERT INTO "metrics" VALUES('best_cost',43.0,1797816981888,'18938f1e2a5b4d5fae529961c388421d',35,0);
INSERT INTO "metrics" VALUES('best_cost',35.0,1797816981888,'18938f1e2a5b4d5fae529961c388421d',38,0);
INSERT INTO "metrics" VALUES('best_cost',34.0,1797816981888,'18938f1e2a5b4d5fae529961c388421d',39,0);
INSERT INTO "metrics" VALUES('best_cost',31.0,1797816981888,'18938f1e2a5b4d5fae529961c388421d',53,0);
INSERT INTO "metrics" VALUES('best_cost',30.0,1797816981888,'18938f1e2a5b4d5fae529961c388421d',55,0);
INSERT INTO "metrics" VALUES('best_cost',29.0,1797816981888,'18938f1e2a5b4d5fae529961c388421d',80,0);
INSERT INTO "metrics" VALUES('best_cost',26.0,1797816981888,'18938f1e2a5b4d5fae529961c388421d',86,0);
INSERT INTO "metrics" VALUES('best_cost',24.0,1797816981888,'18938f1e2a5b4d5fae529961c388421d',244,0);
INSERT INTO "metrics" VALUES('best_cost',20.0,1797816981888,'18938f1e2a5b4d5fae529961c388421d',458,0);
INSERT INTO "metrics" VALUES('best_cost',19.0,1797816981888,'18938f1e2a5b4d5fae529961c388421d',461,0);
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
INSERT INTO "params" VALUES('population','10','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('crossover','0.1','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('crossover_rate','0.2','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('mutation_rate','None','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('local_search','50','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('swap.weight','2.0','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('swap-block.weight','2.0','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('swap-block.longest','7','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('take-usual-start.weight','3.0','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('slide-shift.weight','1.0','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('slide-usual-start.weight','0.5','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('trade-days.weight','3.0','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('reassign-block.weight','0.3','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('reassign-block.longest','4','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('column-crossover.weight','1.0','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('pass-shifts.weight','1.0','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('budget.evaluations','3000','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('problem','day-off-fairness','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('instance','silva-team-a','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('algorithm','nsga2','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('preset','None','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('operators','swap swap-block take-usual-start slide-shift slide-usual-start trade-days reassign-block column-crossover pass-shifts','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('seed','0','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "params" VALUES('objective_weights','None','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('weight_step','0.1','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('pressure_step','0.001','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('weight_period','1000','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('adaptive_operators','False','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('initial_temperature','4.0','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('final_temperature','0.2','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('cooling_rate','None','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('moves_per_temperature','1000','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('when_frozen','reheat','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('reheats','9','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('reheat_share','1.0','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('smoothing','1.0','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('price_step','0.05','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('greedy-start.weight','1.0','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('shift-staff.weight','3.0','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('step-staff.weight','1.0','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('move-border.weight','2.0','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('merge-shifts.weight','1.0','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('split-shift.weight','2.0','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('exchange-ends.weight','6.0','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('move-joint.weight','2.0','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('budget.evaluations','2000','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('problem','shift-design','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('instance','small-design','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('algorithm','sa','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('preset','None','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('operators','greedy-start shift-staff step-staff move-border merge-shifts split-shift exchange-ends move-joint','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('seed','0','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "params" VALUES('objective_weights','None','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('weight_step','0.1','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('pressure_step','0.001','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('weight_period','1000','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('adaptive_operators','False','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('initial_temperature','500.0','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('final_temperature','0.2','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('cooling_rate','None','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('moves_per_temperature','1000','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('when_frozen','reheat','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('reheats','9','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('reheat_share','1.0','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('smoothing','1.0','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('price_step','0.05','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('greedy-start.weight','1.0','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('shift-staff.weight','3.0','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('step-staff.weight','1.0','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('move-border.weight','2.0','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('merge-shifts.weight','1.0','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('split-shift.weight','2.0','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('exchange-ends.weight','6.0','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('move-joint.weight','2.0','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('budget.evaluations','2000','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('problem','shift-design','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('instance','small-design','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('algorithm','sa','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('preset','None','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('operators','greedy-start shift-staff step-staff move-border merge-shifts split-shift exchange-ends move-joint','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('seed','0','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "params" VALUES('objective_weights','None','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('weight_step','0.1','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('pressure_step','0.001','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('weight_period','1000','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('adaptive_operators','False','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('initial_temperature','5.0','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('final_temperature','0.625','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('cooling_rate','None','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('moves_per_temperature','1000','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('when_frozen','reheat','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('reheats','0','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('reheat_share','1.0','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('smoothing','1.0','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('price_step','0.05','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('swap.weight','2.0','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('swap-block.weight','2.0','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('swap-block.longest','7','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('take-usual-start.weight','3.0','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('slide-shift.weight','1.0','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('slide-usual-start.weight','0.5','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('trade-days.weight','3.0','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('reassign-block.weight','0.3','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('reassign-block.longest','4','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('budget.evaluations','2000','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('problem','day-off-fairness','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('instance','team','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('algorithm','sa','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('preset','None','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('operators','swap swap-block take-usual-start slide-shift slide-usual-start trade-days reassign-block','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('seed','0','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "params" VALUES('objective_weights','None','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('weight_step','0.1','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('pressure_step','0.001','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('weight_period','1000','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('adaptive_operators','False','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('initial_temperature','500.0','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('final_temperature','0.625','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('cooling_rate','None','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('moves_per_temperature','1000','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('when_frozen','reheat','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('reheats','0','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('reheat_share','1.0','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('smoothing','1.0','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('price_step','0.05','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('swap.weight','2.0','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('swap-block.weight','2.0','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('swap-block.longest','7','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('take-usual-start.weight','3.0','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('slide-shift.weight','1.0','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('slide-usual-start.weight','0.5','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('trade-days.weight','3.0','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('reassign-block.weight','0.3','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('reassign-block.longest','4','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('budget.evaluations','2000','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('problem','day-off-fairness','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('instance','team','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('algorithm','sa','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('preset','None','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('operators','swap swap-block take-usual-start slide-shift slide-usual-start trade-days reassign-block','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('seed','0','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "params" VALUES('objective_weights','None','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('weight_step','0.1','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('pressure_step','0.001','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('weight_period','1000','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('adaptive_operators','False','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('initial_temperature','4.0','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('final_temperature','0.2','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('cooling_rate','None','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('moves_per_temperature','1000','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('when_frozen','reheat','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('reheats','9','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('reheat_share','1.0','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('smoothing','1.0','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('price_step','0.05','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('greedy-start.weight','1.0','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('shift-staff.weight','3.0','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('step-staff.weight','1.0','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('move-border.weight','2.0','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('merge-shifts.weight','1.0','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('split-shift.weight','2.0','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('exchange-ends.weight','6.0','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('move-joint.weight','2.0','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('budget.evaluations','2000','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('problem','shift-design','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('instance','small-design','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('algorithm','sa','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('preset','None','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('operators','greedy-start shift-staff step-staff move-border merge-shifts split-shift exchange-ends move-joint','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('seed','1','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "params" VALUES('objective_weights','None','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('weight_step','0.1','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('pressure_step','0.001','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('weight_period','1000','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('adaptive_operators','False','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('initial_temperature','500.0','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('final_temperature','0.2','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('cooling_rate','None','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('moves_per_temperature','1000','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('when_frozen','reheat','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('reheats','9','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('reheat_share','1.0','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('smoothing','1.0','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('price_step','0.05','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('greedy-start.weight','1.0','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('shift-staff.weight','3.0','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('step-staff.weight','1.0','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('move-border.weight','2.0','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('merge-shifts.weight','1.0','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('split-shift.weight','2.0','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('exchange-ends.weight','6.0','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('move-joint.weight','2.0','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('budget.evaluations','2000','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('problem','shift-design','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('instance','small-design','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('algorithm','sa','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('preset','None','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('operators','greedy-start shift-staff step-staff move-border merge-shifts split-shift exchange-ends move-joint','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('seed','1','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "params" VALUES('objective_weights','None','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('weight_step','0.1','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('pressure_step','0.001','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('weight_period','1000','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('adaptive_operators','False','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('initial_temperature','5.0','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('final_temperature','0.625','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('cooling_rate','None','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('moves_per_temperature','1000','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('when_frozen','reheat','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('reheats','0','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('reheat_share','1.0','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('smoothing','1.0','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('price_step','0.05','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('swap.weight','2.0','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('swap-block.weight','2.0','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('swap-block.longest','7','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('take-usual-start.weight','3.0','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('slide-shift.weight','1.0','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('slide-usual-start.weight','0.5','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('trade-days.weight','3.0','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('reassign-block.weight','0.3','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('reassign-block.longest','4','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('budget.evaluations','2000','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('problem','day-off-fairness','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('instance','team','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('algorithm','sa','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('preset','None','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('operators','swap swap-block take-usual-start slide-shift slide-usual-start trade-days reassign-block','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('seed','1','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "params" VALUES('objective_weights','None','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('weight_step','0.1','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('pressure_step','0.001','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('weight_period','1000','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('adaptive_operators','False','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('initial_temperature','500.0','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('final_temperature','0.625','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('cooling_rate','None','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('moves_per_temperature','1000','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('when_frozen','reheat','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('reheats','0','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('reheat_share','1.0','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('smoothing','1.0','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('price_step','0.05','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('swap.weight','2.0','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('swap-block.weight','2.0','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('swap-block.longest','7','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('take-usual-start.weight','3.0','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('slide-shift.weight','1.0','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('slide-usual-start.weight','0.5','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('trade-days.weight','3.0','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('reassign-block.weight','0.3','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('reassign-block.longest','4','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('budget.evaluations','2000','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('problem','day-off-fairness','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('instance','team','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('algorithm','sa','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('preset','None','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('operators','swap swap-block take-usual-start slide-shift slide-usual-start trade-days reassign-block','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('seed','1','4f950a78615f48828692a1effa846633');
INSERT INTO "params" VALUES('initial_temperature','4.0','ddccbbf375264b0cb74cbcb735281592');
INSERT INTO "params" VALUES('initial_temperature','0.4656804637919569','9a9d5d48468f472a8ccb782eaf9ae9b2');
INSERT INTO "params" VALUES('initial_temperature','0.5545996722241048','d76e9a5761a74fe3ae335cc9196e38bc');
INSERT INTO "params" VALUES('objective_weights','None','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('weight_step','0.1','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('pressure_step','0.001','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('weight_period','1000','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('adaptive_operators','False','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('initial_temperature','0.5545996722241048','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('final_temperature','0.2','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('cooling_rate','None','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('moves_per_temperature','1000','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('when_frozen','reheat','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('reheats','9','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('reheat_share','1.0','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('smoothing','1.0','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('price_step','0.05','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('greedy-start.weight','1.0','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('shift-staff.weight','3.0','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('step-staff.weight','1.0','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('move-border.weight','2.0','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('merge-shifts.weight','1.0','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('split-shift.weight','2.0','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('exchange-ends.weight','6.0','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('move-joint.weight','2.0','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('budget.evaluations','500','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('problem','shift-design','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('instance','small-design','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('algorithm','sa','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('preset','None','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('operators','greedy-start shift-staff step-staff move-border merge-shifts split-shift exchange-ends move-joint','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('seed','1000000','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "params" VALUES('objective_weights','None','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('weight_step','0.1','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('pressure_step','0.001','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('weight_period','1000','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('adaptive_operators','False','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('initial_temperature','4.0','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('final_temperature','0.2','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('cooling_rate','None','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('moves_per_temperature','1000','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('when_frozen','reheat','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('reheats','9','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('reheat_share','1.0','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('smoothing','1.0','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('price_step','0.05','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('greedy-start.weight','1.0','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('shift-staff.weight','3.0','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('step-staff.weight','1.0','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('move-border.weight','2.0','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('merge-shifts.weight','1.0','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('split-shift.weight','2.0','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('exchange-ends.weight','6.0','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('move-joint.weight','2.0','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('budget.evaluations','500','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('problem','shift-design','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('instance','small-design','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('algorithm','sa','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('preset','None','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('operators','greedy-start shift-staff step-staff move-border merge-shifts split-shift exchange-ends move-joint','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('seed','1000000','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "params" VALUES('objective_weights','None','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('weight_step','0.1','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('pressure_step','0.001','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('weight_period','1000','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('adaptive_operators','False','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('initial_temperature','0.5545996722241048','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('final_temperature','0.2','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('cooling_rate','None','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('moves_per_temperature','1000','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('when_frozen','reheat','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('reheats','9','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('reheat_share','1.0','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('smoothing','1.0','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('price_step','0.05','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('greedy-start.weight','1.0','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('shift-staff.weight','3.0','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('step-staff.weight','1.0','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('move-border.weight','2.0','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('merge-shifts.weight','1.0','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('split-shift.weight','2.0','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('exchange-ends.weight','6.0','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('move-joint.weight','2.0','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('budget.evaluations','500','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('problem','shift-design','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('instance','small-design','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('algorithm','sa','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('preset','None','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('operators','greedy-start shift-staff step-staff move-border merge-shifts split-shift exchange-ends move-joint','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('seed','1000001','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "params" VALUES('objective_weights','None','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('weight_step','0.1','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('pressure_step','0.001','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('weight_period','1000','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('adaptive_operators','False','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('initial_temperature','4.0','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('final_temperature','0.2','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('cooling_rate','None','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('moves_per_temperature','1000','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('when_frozen','reheat','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('reheats','9','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('reheat_share','1.0','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('smoothing','1.0','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('price_step','0.05','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('greedy-start.weight','1.0','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('shift-staff.weight','3.0','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('step-staff.weight','1.0','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('move-border.weight','2.0','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('merge-shifts.weight','1.0','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('split-shift.weight','2.0','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('exchange-ends.weight','6.0','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('move-joint.weight','2.0','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('budget.evaluations','500','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('problem','shift-design','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('instance','small-design','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('algorithm','sa','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('preset','None','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('operators','greedy-start shift-staff step-staff move-border merge-shifts split-shift exchange-ends move-joint','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "params" VALUES('seed','1000001','18938f1e2a5b4d5fae529961c388421d');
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
INSERT INTO "runs" VALUES('33a6020ad8a7496c9645963bc51048e7','silva-team-a nsga2','UNKNOWN','','','unknown','FINISHED',1797816969297,1797816973979,'','active','file://{ROOT}/home/artifacts/33a6020ad8a7496c9645963bc51048e7/artifacts',1,NULL);
INSERT INTO "runs" VALUES('adf9b999a9da4e5fb9a7c337a95a7388','pinned','UNKNOWN','','','unknown','FINISHED',1797816974092,1797816981301,'','active','file://{ROOT}/home/artifacts/adf9b999a9da4e5fb9a7c337a95a7388/artifacts',1,NULL);
INSERT INTO "runs" VALUES('b65f75aa18fc4c4cb5021b655c74e454','small-design sa seed 0','UNKNOWN','','','unknown','FINISHED',1797816974098,1797816974137,'','active','file://{ROOT}/home/artifacts/b65f75aa18fc4c4cb5021b655c74e454/artifacts',1,NULL);
INSERT INTO "runs" VALUES('6fde6d0471254b9ab8fc569f09bb18a5','small-design hot seed 0','UNKNOWN','','','unknown','FINISHED',1797816974162,1797816974203,'','active','file://{ROOT}/home/artifacts/6fde6d0471254b9ab8fc569f09bb18a5/artifacts',1,NULL);
INSERT INTO "runs" VALUES('6c4440e13a624b22af9ad63a6bbaf747','team sa seed 0','UNKNOWN','','','unknown','FINISHED',1797816974231,1797816974327,'','active','file://{ROOT}/home/artifacts/6c4440e13a624b22af9ad63a6bbaf747/artifacts',1,NULL);
INSERT INTO "runs" VALUES('e15cdf15ade2453caf0dac6fa2aded5d','team hot seed 0','UNKNOWN','','','unknown','FINISHED',1797816974373,1797816974524,'','active','file://{ROOT}/home/artifacts/e15cdf15ade2453caf0dac6fa2aded5d/artifacts',1,NULL);
INSERT INTO "runs" VALUES('968f66a9f5c145309654cc148de24fb0','small-design sa seed 1','UNKNOWN','','','unknown','FINISHED',1797816974582,1797816974686,'','active','file://{ROOT}/home/artifacts/968f66a9f5c145309654cc148de24fb0/artifacts',1,NULL);
INSERT INTO "runs" VALUES('e8e142355c2a47c296f2ff1e3635ec7c','small-design hot seed 1','UNKNOWN','','','unknown','FINISHED',1797816974727,1797816974819,'','active','file://{ROOT}/home/artifacts/e8e142355c2a47c296f2ff1e3635ec7c/artifacts',1,NULL);
INSERT INTO "runs" VALUES('b8d81da4db154ea29bd3575ed187ef51','team sa seed 1','UNKNOWN','','','unknown','FINISHED',1797816974848,1797816974959,'','active','file://{ROOT}/home/artifacts/b8d81da4db154ea29bd3575ed187ef51/artifacts',1,NULL);
INSERT INTO "runs" VALUES('4f950a78615f48828692a1effa846633','team hot seed 1','UNKNOWN','','','unknown','FINISHED',1797816975016,1797816975139,'','active','file://{ROOT}/home/artifacts/4f950a78615f48828692a1effa846633/artifacts',1,NULL);
INSERT INTO "runs" VALUES('66669b4ac5f74b11a853dc3a92229272','pinned','UNKNOWN','','','unknown','FINISHED',1797816981434,1797816985475,'','active','file://{ROOT}/home/artifacts/66669b4ac5f74b11a853dc3a92229272/artifacts',1,NULL);
INSERT INTO "runs" VALUES('ddccbbf375264b0cb74cbcb735281592','trial 0','UNKNOWN','','','unknown','FINISHED',1797816981456,1797816981477,'','active','file://{ROOT}/home/artifacts/ddccbbf375264b0cb74cbcb735281592/artifacts',1,NULL);
INSERT INTO "runs" VALUES('9a9d5d48468f472a8ccb782eaf9ae9b2','trial 1','UNKNOWN','','','unknown','FINISHED',1797816981521,1797816981542,'','active','file://{ROOT}/home/artifacts/9a9d5d48468f472a8ccb782eaf9ae9b2/artifacts',1,NULL);
INSERT INTO "runs" VALUES('d76e9a5761a74fe3ae335cc9196e38bc','trial 2','UNKNOWN','','','unknown','FINISHED',1797816981590,1797816981611,'','active','file://{ROOT}/home/artifacts/d76e9a5761a74fe3ae335cc9196e38bc/artifacts',1,NULL);
INSERT INTO "runs" VALUES('f26952f3f7874089a837e0ddf164ed29','small-design tuned seed 1000000','UNKNOWN','','','unknown','FINISHED',1797816981664,1797816981710,'','active','file://{ROOT}/home/artifacts/f26952f3f7874089a837e0ddf164ed29/artifacts',1,NULL);
INSERT INTO "runs" VALUES('f66942511d844ce3bda658db5a835e5e','small-design defaults seed 1000000','UNKNOWN','','','unknown','FINISHED',1797816981736,1797816981778,'','active','file://{ROOT}/home/artifacts/f66942511d844ce3bda658db5a835e5e/artifacts',1,NULL);
INSERT INTO "runs" VALUES('47b97c471d7542ba91d767fccef0aed7','small-design tuned seed 1000001','UNKNOWN','','','unknown','FINISHED',1797816981803,1797816981846,'','active','file://{ROOT}/home/artifacts/47b97c471d7542ba91d767fccef0aed7/artifacts',1,NULL);
INSERT INTO "runs" VALUES('18938f1e2a5b4d5fae529961c388421d','small-design defaults seed 1000001','UNKNOWN','','','unknown','FINISHED',1797816981874,1797816981922,'','active','file://{ROOT}/home/artifacts/18938f1e2a5b4d5fae529961c388421d/artifacts',1,NULL);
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
INSERT INTO "tags" VALUES('stop_reason','evaluations','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "tags" VALUES('version.python','3.11.7','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "tags" VALUES('version.numba','0.68.1','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "tags" VALUES('mlflow.runName','silva-team-a nsga2','33a6020ad8a7496c9645963bc51048e7');
INSERT INTO "tags" VALUES('turnus.study','b268dec9ddfd418784864f3d61e1ebf0','adf9b999a9da4e5fb9a7c337a95a7388');
INSERT INTO "tags" VALUES('mlflow.runName','pinned','adf9b999a9da4e5fb9a7c337a95a7388');
INSERT INTO "tags" VALUES('stop_reason','evaluations','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "tags" VALUES('version.python','3.11.7','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "tags" VALUES('version.numba','0.68.1','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "tags" VALUES('mlflow.parentRunId','adf9b999a9da4e5fb9a7c337a95a7388','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "tags" VALUES('turnus.key','486511c40945','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "tags" VALUES('instance','small-design','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "tags" VALUES('configuration','sa','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "tags" VALUES('mlflow.runName','small-design sa seed 0','b65f75aa18fc4c4cb5021b655c74e454');
INSERT INTO "tags" VALUES('stop_reason','evaluations','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "tags" VALUES('version.python','3.11.7','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "tags" VALUES('version.numba','0.68.1','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "tags" VALUES('mlflow.parentRunId','adf9b999a9da4e5fb9a7c337a95a7388','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "tags" VALUES('turnus.key','0ca8173a7741','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "tags" VALUES('instance','small-design','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "tags" VALUES('configuration','hot','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "tags" VALUES('mlflow.runName','small-design hot seed 0','6fde6d0471254b9ab8fc569f09bb18a5');
INSERT INTO "tags" VALUES('stop_reason','optimal','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "tags" VALUES('version.python','3.11.7','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "tags" VALUES('version.numba','0.68.1','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "tags" VALUES('mlflow.parentRunId','adf9b999a9da4e5fb9a7c337a95a7388','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "tags" VALUES('turnus.key','f6c87ecbc1e2','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "tags" VALUES('instance','team','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "tags" VALUES('configuration','sa','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "tags" VALUES('mlflow.runName','team sa seed 0','6c4440e13a624b22af9ad63a6bbaf747');
INSERT INTO "tags" VALUES('stop_reason','evaluations','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "tags" VALUES('version.python','3.11.7','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "tags" VALUES('version.numba','0.68.1','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "tags" VALUES('mlflow.parentRunId','adf9b999a9da4e5fb9a7c337a95a7388','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "tags" VALUES('turnus.key','4ea6c982c5a0','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "tags" VALUES('instance','team','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "tags" VALUES('configuration','hot','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "tags" VALUES('mlflow.runName','team hot seed 0','e15cdf15ade2453caf0dac6fa2aded5d');
INSERT INTO "tags" VALUES('stop_reason','evaluations','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "tags" VALUES('version.python','3.11.7','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "tags" VALUES('version.numba','0.68.1','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "tags" VALUES('mlflow.parentRunId','adf9b999a9da4e5fb9a7c337a95a7388','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "tags" VALUES('turnus.key','7b079ee7328a','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "tags" VALUES('instance','small-design','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "tags" VALUES('configuration','sa','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "tags" VALUES('mlflow.runName','small-design sa seed 1','968f66a9f5c145309654cc148de24fb0');
INSERT INTO "tags" VALUES('stop_reason','evaluations','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "tags" VALUES('version.python','3.11.7','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "tags" VALUES('version.numba','0.68.1','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "tags" VALUES('mlflow.parentRunId','adf9b999a9da4e5fb9a7c337a95a7388','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "tags" VALUES('turnus.key','c46692d9ed37','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "tags" VALUES('instance','small-design','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "tags" VALUES('configuration','hot','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "tags" VALUES('mlflow.runName','small-design hot seed 1','e8e142355c2a47c296f2ff1e3635ec7c');
INSERT INTO "tags" VALUES('stop_reason','evaluations','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "tags" VALUES('version.python','3.11.7','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "tags" VALUES('version.numba','0.68.1','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "tags" VALUES('mlflow.parentRunId','adf9b999a9da4e5fb9a7c337a95a7388','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "tags" VALUES('turnus.key','a7f6d8086973','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "tags" VALUES('instance','team','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "tags" VALUES('configuration','sa','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "tags" VALUES('mlflow.runName','team sa seed 1','b8d81da4db154ea29bd3575ed187ef51');
INSERT INTO "tags" VALUES('stop_reason','evaluations','4f950a78615f48828692a1effa846633');
INSERT INTO "tags" VALUES('version.python','3.11.7','4f950a78615f48828692a1effa846633');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','4f950a78615f48828692a1effa846633');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','4f950a78615f48828692a1effa846633');
INSERT INTO "tags" VALUES('version.numba','0.68.1','4f950a78615f48828692a1effa846633');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','4f950a78615f48828692a1effa846633');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','4f950a78615f48828692a1effa846633');
INSERT INTO "tags" VALUES('mlflow.parentRunId','adf9b999a9da4e5fb9a7c337a95a7388','4f950a78615f48828692a1effa846633');
INSERT INTO "tags" VALUES('turnus.key','26fdae6a17ac','4f950a78615f48828692a1effa846633');
INSERT INTO "tags" VALUES('instance','team','4f950a78615f48828692a1effa846633');
INSERT INTO "tags" VALUES('configuration','hot','4f950a78615f48828692a1effa846633');
INSERT INTO "tags" VALUES('mlflow.runName','team hot seed 1','4f950a78615f48828692a1effa846633');
INSERT INTO "tags" VALUES('turnus.study','40eb37db87d24b098037fdb174900b33','66669b4ac5f74b11a853dc3a92229272');
INSERT INTO "tags" VALUES('mlflow.runName','pinned','66669b4ac5f74b11a853dc3a92229272');
INSERT INTO "tags" VALUES('mlflow.parentRunId','66669b4ac5f74b11a853dc3a92229272','ddccbbf375264b0cb74cbcb735281592');
INSERT INTO "tags" VALUES('turnus.key','102e6d4df913c39f52b85ceb-0','ddccbbf375264b0cb74cbcb735281592');
INSERT INTO "tags" VALUES('state','complete','ddccbbf375264b0cb74cbcb735281592');
INSERT INTO "tags" VALUES('sampler','tpe','ddccbbf375264b0cb74cbcb735281592');
INSERT INTO "tags" VALUES('mlflow.runName','trial 0','ddccbbf375264b0cb74cbcb735281592');
INSERT INTO "tags" VALUES('mlflow.parentRunId','66669b4ac5f74b11a853dc3a92229272','9a9d5d48468f472a8ccb782eaf9ae9b2');
INSERT INTO "tags" VALUES('turnus.key','102e6d4df913c39f52b85ceb-1','9a9d5d48468f472a8ccb782eaf9ae9b2');
INSERT INTO "tags" VALUES('state','complete','9a9d5d48468f472a8ccb782eaf9ae9b2');
INSERT INTO "tags" VALUES('sampler','tpe','9a9d5d48468f472a8ccb782eaf9ae9b2');
INSERT INTO "tags" VALUES('mlflow.runName','trial 1','9a9d5d48468f472a8ccb782eaf9ae9b2');
INSERT INTO "tags" VALUES('mlflow.parentRunId','66669b4ac5f74b11a853dc3a92229272','d76e9a5761a74fe3ae335cc9196e38bc');
INSERT INTO "tags" VALUES('turnus.key','102e6d4df913c39f52b85ceb-2','d76e9a5761a74fe3ae335cc9196e38bc');
INSERT INTO "tags" VALUES('state','complete','d76e9a5761a74fe3ae335cc9196e38bc');
INSERT INTO "tags" VALUES('sampler','tpe','d76e9a5761a74fe3ae335cc9196e38bc');
INSERT INTO "tags" VALUES('mlflow.runName','trial 2','d76e9a5761a74fe3ae335cc9196e38bc');
INSERT INTO "tags" VALUES('stop_reason','evaluations','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "tags" VALUES('version.python','3.11.7','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "tags" VALUES('version.numba','0.68.1','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "tags" VALUES('mlflow.parentRunId','66669b4ac5f74b11a853dc3a92229272','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "tags" VALUES('turnus.key','c3c08289e37d','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "tags" VALUES('instance','small-design','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "tags" VALUES('configuration','tuned','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "tags" VALUES('mlflow.runName','small-design tuned seed 1000000','f26952f3f7874089a837e0ddf164ed29');
INSERT INTO "tags" VALUES('stop_reason','evaluations','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "tags" VALUES('version.python','3.11.7','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "tags" VALUES('version.numba','0.68.1','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "tags" VALUES('mlflow.parentRunId','66669b4ac5f74b11a853dc3a92229272','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "tags" VALUES('turnus.key','8e6b8a05cb0c','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "tags" VALUES('instance','small-design','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "tags" VALUES('configuration','defaults','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "tags" VALUES('mlflow.runName','small-design defaults seed 1000000','f66942511d844ce3bda658db5a835e5e');
INSERT INTO "tags" VALUES('stop_reason','evaluations','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "tags" VALUES('version.python','3.11.7','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "tags" VALUES('version.numba','0.68.1','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "tags" VALUES('mlflow.parentRunId','66669b4ac5f74b11a853dc3a92229272','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "tags" VALUES('turnus.key','e568937bcdf6','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "tags" VALUES('instance','small-design','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "tags" VALUES('configuration','tuned','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "tags" VALUES('mlflow.runName','small-design tuned seed 1000001','47b97c471d7542ba91d767fccef0aed7');
INSERT INTO "tags" VALUES('stop_reason','evaluations','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "tags" VALUES('version.python','3.11.7','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "tags" VALUES('version.turnus','0.1.0','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "tags" VALUES('version.numpy','2.4.6','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "tags" VALUES('version.numba','0.68.1','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "tags" VALUES('version.highspy','1.16.1','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "tags" VALUES('version.pymoo','0.6.2','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "tags" VALUES('mlflow.parentRunId','66669b4ac5f74b11a853dc3a92229272','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "tags" VALUES('turnus.key','ec8c61631cb1','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "tags" VALUES('instance','small-design','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "tags" VALUES('configuration','defaults','18938f1e2a5b4d5fae529961c388421d');
INSERT INTO "tags" VALUES('mlflow.runName','small-design defaults seed 1000001','18938f1e2a5b4d5fae529961c388421d');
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
CREATE INDEX index_model_definitions_secret_id ON model_definitions (secret_id);
CREATE INDEX index_model_definitions_provider ON model_definitions (provider);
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
CREATE INDEX index_assessments_assessment_type ON assessments (assessment_type);
CREATE INDEX index_assessments_trace_id_created_timestamp ON assessments (trace_id, created_timestamp);
CREATE INDEX index_assessments_run_id_created_timestamp ON assessments (run_id, created_timestamp);
CREATE INDEX index_assessments_last_updated_timestamp ON assessments (last_updated_timestamp);
CREATE INDEX index_spans_experiment_id_start_time ON spans (experiment_id, start_time_unix_nano);
CREATE INDEX index_spans_experiment_id_duration ON spans (experiment_id, duration_ns);
CREATE INDEX index_spans_experiment_id_type_status ON spans (experiment_id, type, status);
CREATE INDEX index_spans_experiment_id_status_type ON spans (experiment_id, status, type);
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
