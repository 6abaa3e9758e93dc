# The noncentral chi-squared law, and Marcum's Q.
# Uses: kernel, noncentral/probabilities, noncentral/distribution, noncentral/density,
#       noncentral/inverse_keys, noncentral/inverses

if not SINGLE:
    row("ncx2_cdf", 3, 3, 1, NULL, ncx2_key, ncx2_cdf)
    row("ncx2_sf", 3, 3, 1, NULL, ncx2_key, ncx2_sf)
    row("ncx2_logcdf", 3, 3, 1, NULL, ncx2_key, ncx2_logcdf)
    row("ncx2_logsf", 3, 3, 1, NULL, ncx2_key, ncx2_logsf)
    row("ncx2_pdf", 3, 3, 1, NULL, density_key, ncx2_pdf)
    row("ncx2_logpdf", 3, 3, 1, NULL, density_key, ncx2_logpdf)
    row("chndtr", 3, 3, 1, NULL, ncx2_key, chndtr)
    row("marcumq", 3, 3, 1, NULL, marcum_key, marcumq)
    row("ncx2_ppf", 3, 4, 1, start_ppf, quantile_key, ncx2_ppf)
    row("ncx2_isf", 3, 4, 1, start_isf, quantile_key, ncx2_isf)
    row("chndtrix", 3, 4, 1, start_chndtrix, quantile_key, ncx2_ppf)
    row("chndtridf", 3, 4, 1, start_df, df_key, chndtridf)
    row("chndtrinc", 3, 4, 1, start_nc, nc_key, chndtrinc)
