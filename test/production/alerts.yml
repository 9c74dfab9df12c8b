# For `promtool test rules`.
rule_files: [../../deploy/ssnv-alerts.yml]

tests:
  - name: a healthy office, with ordinary work and a failure that heals, raises nothing
    interval: 1m
    input_series:
      - { series: 'up{job="ssnv",instance="a"}', values: 1x120 }
      - { series: 'ssnv_open_items{code="upload-due",severity="task"}', values: 1x120 }
      - { series: 'ssnv_open_items{code="run-parked",severity="failure"}', values: 1x5 0x114 }
      - { series: 'ssnv_open_items{code="payroll-stale",severity="warning"}', values: 0x120 }
      - { series: 'ssnv_last_run_completed_timestamp_seconds{kind="full"}', values: -9000000x120 }
      - series: 'temporal_worker_task_slots_available{job="ssnv",worker_type="ActivityWorker"}'
        values: 99x120
    promql_expr_test:
      - { expr: 'count_over_time(ALERTS{alertstate="firing"}[2h])', eval_time: 2h, exp_samples: [] }

  - name: silence is an alert, even if the worker was never scraped
    interval: 1m
    input_series: []
    alert_rule_test:
      - alertname: SsnvNoWorker
        eval_time: 6m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: No ssnv worker answers, so nothing runs and no email goes out.
              action: journalctl --unit ssnv

  - name: one worker down is a warning, and both down is one critical alert
    interval: 1m
    input_series:
      - { series: 'up{job="ssnv",instance="a"}', values: 0x60 }
      - { series: 'up{job="ssnv",instance="b"}', values: 1x30 0x29 }
    promql_expr_test:
      - expr: count by (alertname, instance) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples: [{ labels: '{alertname="SsnvWorkerDown",instance="a"}', value: 1 }]
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 50m
        exp_samples: [{ labels: '{alertname="SsnvNoWorker"}', value: 1 }]

  - name: each trouble raises one alert, however many workers report it
    interval: 1m
    input_series:
      - { series: 'up{job="ssnv",instance="a"}', values: 1x70 }
      - {
          series: 'ssnv_open_items{instance="a",code="run-parked",severity="failure"}',
          values: 1x70,
        }
      - {
          series: 'ssnv_open_items{instance="b",code="run-parked",severity="failure"}',
          values: 1x70,
        }
      - { series: 'ssnv_open_items{code="payroll-stale",severity="warning"}', values: 1x70 }
      - { series: 'ssnv_last_run_completed_timestamp_seconds{kind="full"}', values: -9600000x70 }
      - { series: 'ssnv_last_run_completed_timestamp_seconds{kind="raise"}', values: 0x70 }
      - series: 'temporal_worker_task_slots_available{job="ssnv",worker_type="ActivityWorker"}'
        values: 0x70
    promql_expr_test:
      - expr: count by (alertname, code) (ALERTS{alertstate="firing"})
        eval_time: 65m
        exp_samples:
          - { labels: '{alertname="SsnvFailure",code="run-parked"}', value: 1 }
          - { labels: '{alertname="SsnvWarning",code="payroll-stale"}', value: 1 }
          - { labels: '{alertname="SsnvNoVerification"}', value: 1 }
          - { labels: '{alertname="SsnvWorkerFull"}', value: 1 }
