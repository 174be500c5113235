"""What every calculation stands on: units, inputs, formulas, the worksheet and catalogs."""
