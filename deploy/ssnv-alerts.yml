# Every worker reports the whole office, so the office's gauges are combined with max.
groups:
  - name: ssnv
    rules:
      - alert: SsnvNoWorker
        expr: absent(up{job="ssnv"} == 1)
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: No ssnv worker answers, so nothing runs and no email goes out.
          action: journalctl --unit ssnv

      - alert: SsnvWorkerDown
        expr: up{job="ssnv"} == 0 and on (job) up{job="ssnv"} == 1
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: The worker at {{ $labels.instance }} is down, and another does its work.
          action: journalctl --unit 'ssnv*'

      - alert: SsnvFailure
        expr: max by (code) (ssnv_open_items{severity="failure"}) > 0
        for: 10m
        labels: { severity: critical }
        annotations:
          summary: ssnv reports the failure {{ $labels.code }}.
          action: ssnv today

      - alert: SsnvWarning
        expr: max by (code) (ssnv_open_items{severity="warning"}) > 0
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: ssnv reports the warning {{ $labels.code }}.
          action: ssnv today

      # The longest interval that a schedule can have is a quarter, and approval can take two weeks.
      - alert: SsnvNoVerification
        expr: time() - max(ssnv_last_run_completed_timestamp_seconds{kind=~"monthly|changes|full"}) > 110 * 86400
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: No verification has completed for 110 days.
          action: ssnv runs

      - alert: SsnvWorkerFull
        expr: temporal_worker_task_slots_available{job="ssnv", worker_type="ActivityWorker"} == 0
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: The worker at {{ $labels.instance }} has no room to start another step.
          action: ssnv doctor
