from apps.tasks.references import plans, statistical

REFERENCES = {one.slug: one for one in (*statistical.REFERENCES, *plans.REFERENCES)}
