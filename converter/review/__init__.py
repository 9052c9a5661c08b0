"""The review page: one offline HTML file for the user who signs a submission."""
