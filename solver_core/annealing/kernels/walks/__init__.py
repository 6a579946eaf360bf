"""The compiled walks of the automatic method: so many moves at one temperature."""
