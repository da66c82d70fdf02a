from typing import Any

from django.db import migrations

# What each task asked in release 0.1.0, under which every existing sheet was opened.
ASKED = {
    "failure-data": "first_mean first_sd first_width first_counts first_p first_q first_density first_hazard first_law first_chi2 first_dof first_fits gaps_mean gaps_sd gaps_width gaps_counts gaps_p gaps_q gaps_density gaps_hazard gaps_law gaps_chi2 gaps_dof gaps_fits flow_counts flow mtbf",
    "series-risk": "rate mttf p_at_time p_at_mttf risk_rate risk_limit risk_at_time risk_at_mttf approx_risk_at_time approx_risk_at_mttf acceptable critical_time risk mean_rate ratio",
    "hot-redundancy": "base_mttf mttf_gain mttf q_gain hazard load_gain critical_x critical_time aftereffect_mttf",
    "repairable-risk": "rate mtbf load repair_rate availability approx_availability transient_time risk_rate risk_low risk_high risk_estimate acceptable",
    "idle-intervals": "element_mttf idle_element_mttf idle_element_p p idle_p mttf idle_mttf gain",
    "preventive-maintenance": "mttf failure_sd mttr repair_sd availability maintained_mtbf maintained_mttr maintained_availability worthwhile availability_table best_interval best_availability",
    "batch-failures": "survivors p_at_time q_at_time density_at_time hazard_at_time counts p q density hazard mean sd grouped_mean error_percent law chi2 dof fits kolmogorov",
    "block-redundancy": "block_rate subsystem_rate subsystem_mttf block_p subsystem_p system_p plain_p element_rates hot_p cold_p best_element",
    "wheel-wear": "wear_rate variance_rate initial_mean initial_variance mean variance sd low high mean_mileage min_mileage max_mileage z probability",
    "bayes-diagnosis": "prior likelihood evidence posterior decision new_prior new_likelihoods",
    "mixed-series": "means sds element_p element_q element_density element_hazard p q hazard density mttf",
    "life-test": "mean counts p q density hazard",
    "fleet-statistics": "sturges share p q density hazard mean variance sd variation skewness excess gamma_life law chi2 dof fits",
    "event-probability": "any_exclusive any_independent series_p series_q exactly",
    "distribution-laws": "binomial_mean binomial_variance binomial_sd exponential_p z normal_p",
    "simple-structures": "series_rate series_mttf series_mttr parallel_mttr parallel_rate group_p combined_p",
    "availability-indices": "mtbf mttr flow availability operational_availability utilization",
    "redundancy-schemes": "element_p rate plain_p plain_mttf hot_p hot_mttf cold_p cold_mttf warm_p warm_mttf separate_hot_p separate_cold_p majority_p sliding_p",
    "experiment-statistics": "max_error error_percent mean sd interval tau tau_critical has_outlier variances f f_critical homogeneous correlation",
    "test-planning": "nun_normal nun_weibull nur nut_weibull nut_normal nut_duration nrr nmr nrt_factor nrt_duration",
}


def record_steps(apps: Any, schema_editor: Any) -> None:
    opened = apps.get_model("courses", "Sheet").objects.exclude(opened_at=None)
    for task_id, keys in ASKED.items():
        opened.filter(part__task_id=task_id).update(begun_with=keys.split())


class Migration(migrations.Migration):
    dependencies = [("courses", "0003_versions")]
    operations = [migrations.RunPython(record_steps, migrations.RunPython.noop)]
