"""The review page: one offline HTML file for the person who signs a submission."""
