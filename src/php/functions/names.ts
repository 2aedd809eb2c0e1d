import type { PhpVersion } from "../value.ts";

const IN_BOTH = `
  _ abs acos acosh addcslashes addslashes array_change_key_case array_chunk array_combine
  array_count_values array_diff array_diff_assoc array_diff_key array_diff_uassoc array_diff_ukey
  array_fill array_fill_keys array_filter array_flip array_intersect array_intersect_assoc
  array_intersect_key array_intersect_uassoc array_intersect_ukey array_key_exists array_keys array_map
  array_merge array_merge_recursive array_multisort array_pad array_pop array_product array_push array_rand
  array_reduce array_reverse array_search array_shift array_slice array_splice array_sum array_udiff
  array_udiff_assoc array_udiff_uassoc array_uintersect array_uintersect_assoc array_uintersect_uassoc
  array_unique array_unshift array_values array_walk array_walk_recursive arsort asin asinh asort assert
  assert_options atan atan2 atanh base64_decode base64_encode base_convert basename bcadd bccomp bcdiv
  bcmod bcmul bcpow bcsqrt bcsub bin2hex bindec call_user_func call_user_func_array ceil chdir checkdate
  checkdnsrr chgrp chmod chop chown chr chroot chunk_split class_exists clearstatcache closedir closelog
  compact connection_aborted connection_status constant convert_uudecode convert_uuencode copy cos cosh
  count count_chars crc32 crypt ctype_alnum ctype_alpha ctype_cntrl ctype_digit ctype_graph ctype_lower
  ctype_print ctype_punct ctype_space ctype_upper ctype_xdigit current date date_create date_date_set
  date_default_timezone_get date_default_timezone_set date_format date_isodate_set date_modify
  date_offset_get date_parse date_sun_info date_sunrise date_sunset date_time_set date_timezone_get
  date_timezone_set debug_backtrace debug_print_backtrace debug_zval_dump decbin dechex decoct define
  defined deg2rad dgettext dir dirname disk_free_space disk_total_space diskfreespace dl dngettext
  doubleval end error_get_last error_log error_reporting escapeshellarg escapeshellcmd exec exp explode
  expm1 extension_loaded extract fclose feof fflush fgetc fgetcsv fgets file file_exists file_get_contents
  file_put_contents fileatime filectime filegroup fileinode filemtime fileowner fileperms filesize filetype
  filter_has_var filter_id filter_input filter_input_array filter_list filter_var filter_var_array floatval
  flock floor flush fmod fnmatch fopen fpassthru fprintf fputcsv fputs fread fscanf fseek fsockopen fstat
  ftell ftok ftruncate func_get_arg func_get_args func_num_args function_exists fwrite get_browser
  get_cfg_var get_class get_class_methods get_class_vars get_current_user get_declared_classes
  get_declared_interfaces get_defined_constants get_defined_functions get_defined_vars get_extension_funcs
  get_headers get_html_translation_table get_include_path get_included_files get_loaded_extensions
  get_meta_tags get_object_vars get_parent_class get_required_files get_resource_type getcwd getdate getenv
  gethostbyaddr gethostbyname gethostbynamel getimagesize getlastmod getmxrr getmygid getmyinode getmypid
  getmyuid getopt getprotobyname getprotobynumber getrandmax getrusage getservbyname getservbyport gettext
  gettimeofday gettype glob gmdate gmmktime gmstrftime hash hash_algos hash_file hash_final hash_hmac
  hash_hmac_file hash_init hash_update hash_update_file hash_update_stream header headers_list headers_sent
  hebrev hexdec highlight_file highlight_string html_entity_decode htmlentities htmlspecialchars
  htmlspecialchars_decode http_build_query hypot iconv iconv_get_encoding iconv_mime_decode
  iconv_mime_decode_headers iconv_mime_encode iconv_set_encoding iconv_strlen iconv_strpos iconv_strrpos
  iconv_substr idate ignore_user_abort implode in_array inet_ntop inet_pton ini_alter ini_get ini_get_all
  ini_restore ini_set interface_exists intval ip2long is_a is_array is_bool is_callable is_dir is_double
  is_executable is_file is_finite is_float is_infinite is_int is_integer is_link is_long is_nan is_null
  is_numeric is_object is_readable is_resource is_scalar is_string is_subclass_of is_uploaded_file
  is_writable is_writeable join json_decode json_encode key key_exists krsort ksort lcg_value lchgrp lchown
  levenshtein link linkinfo localeconv localtime log log10 log1p long2ip lstat ltrim mail max
  mb_check_encoding mb_convert_case mb_convert_encoding mb_convert_kana mb_convert_variables
  mb_decode_mimeheader mb_decode_numericentity mb_detect_encoding mb_detect_order mb_encode_mimeheader
  mb_encode_numericentity mb_ereg mb_ereg_match mb_ereg_replace mb_eregi mb_eregi_replace mb_get_info
  mb_http_input mb_http_output mb_internal_encoding mb_language mb_list_encodings mb_output_handler
  mb_parse_str mb_preferred_mime_name mb_regex_encoding mb_regex_set_options mb_send_mail mb_split
  mb_strcut mb_strimwidth mb_stripos mb_stristr mb_strlen mb_strpos mb_strrchr mb_strrichr mb_strripos
  mb_strrpos mb_strstr mb_strtolower mb_strtoupper mb_strwidth mb_substitute_character mb_substr
  mb_substr_count md5 md5_file memory_get_peak_usage memory_get_usage metaphone method_exists microtime min
  mkdir mktime move_uploaded_file mt_getrandmax mt_rand mt_srand natcasesort natsort next ngettext nl2br
  nl_langinfo number_format ob_end_clean ob_get_clean ob_get_contents ob_start octdec opendir openlog ord
  output_add_rewrite_var output_reset_rewrite_vars pack parse_ini_file parse_str parse_url passthru
  pathinfo pclose pfsockopen php_ini_loaded_file php_ini_scanned_files php_sapi_name php_strip_whitespace
  php_uname phpcredits phpinfo phpversion pi popen pos pow preg_grep preg_last_error preg_match
  preg_match_all preg_quote preg_replace preg_replace_callback preg_split prev print_r printf
  property_exists putenv quoted_printable_decode quotemeta rad2deg rand range rawurldecode rawurlencode
  readdir readfile readlink realpath register_shutdown_function register_tick_function rename reset
  restore_error_handler restore_exception_handler rewind rewinddir rmdir round rsort rtrim scandir
  serialize session_cache_expire session_cache_limiter session_commit session_decode session_destroy
  session_encode session_get_cookie_params session_id session_module_name session_name
  session_regenerate_id session_save_path session_set_cookie_params session_set_save_handler session_start
  session_unset session_write_close set_error_handler set_exception_handler set_file_buffer
  set_include_path set_time_limit setcookie setlocale setrawcookie settype sha1 sha1_file shell_exec
  show_source shuffle similar_text sin sinh sizeof sleep sort soundex sprintf sqrt srand sscanf stat
  str_ireplace str_pad str_repeat str_replace str_rot13 str_shuffle str_split str_word_count strcasecmp
  strchr strcmp strcoll strcspn strftime strip_tags stripcslashes stripos stripslashes stristr strlen
  strnatcasecmp strnatcmp strncasecmp strncmp strpbrk strpos strptime strrchr strrev strripos strrpos
  strspn strstr strtok strtolower strtotime strtoupper strtr strval substr substr_compare substr_count
  substr_replace symlink sys_get_temp_dir sys_getloadavg syslog system tan tanh tempnam time time_nanosleep
  time_sleep_until tmpfile touch trigger_error trim uasort ucfirst ucwords uksort umask uniqid unlink
  unpack unregister_tick_function unserialize urldecode urlencode user_error usleep usort utf8_decode
  utf8_encode var_dump var_export version_compare vfprintf vprintf vsprintf wordwrap
`;

const ADDED_AFTER_5_2 = `
  array_column array_is_list array_key_first array_key_last array_replace array_replace_recursive boolval
  class_alias date_add date_create_from_format date_create_immutable date_create_immutable_from_format
  date_diff date_get_last_errors date_interval_create_from_date_string date_interval_format
  date_parse_from_format date_sub date_timestamp_get date_timestamp_set enum_exists error_clear_last
  fdatasync fdiv forward_static_call forward_static_call_array fsync get_called_class get_debug_type
  get_declared_traits get_mangled_object_vars get_resource_id get_resources gethostname
  getimagesizefromstring hash_copy hash_equals hash_hkdf hash_hmac_algos hash_pbkdf2
  header_register_callback header_remove hex2bin hrtime http_response_code ini_parse_quantity intdiv
  is_countable is_iterable json_last_error json_last_error_msg lcfirst mb_chr mb_encoding_aliases
  mb_ereg_replace_callback mb_ord mb_scrub mb_str_split memory_reset_peak_usage parse_ini_string
  password_algos password_get_info password_hash password_needs_rehash password_verify preg_filter
  preg_last_error_msg preg_replace_callback_array quoted_printable_encode random_bytes random_int
  realpath_cache_get realpath_cache_size session_abort session_create_id session_gc
  session_register_shutdown session_reset session_status str_contains str_ends_with str_getcsv
  str_starts_with trait_exists
`;

const REMOVED_BY_8 = `
  call_user_method call_user_method_array convert_cyr_string create_function define_syslog_variables each
  ereg ereg_replace eregi eregi_replace ezmlm_hash fgetss get_magic_quotes_gpc get_magic_quotes_runtime
  gzgetss hebrevc import_request_variables is_real magic_quotes_runtime mbsplit money_format
  php_egg_logo_guid php_logo_guid php_real_logo_guid read_exif_data restore_include_path
  session_is_registered session_register session_unregister set_magic_quotes_runtime set_socket_blocking
  split spliti sql_regcase zend_logo_guid
`;

const REMOVED_EXTENSION = /^(?:mysql|mssql|mcrypt|sybase|sqlite|wddx|xmlrpc|ibase)_/;

let availability: ReadonlyMap<string, PhpVersion | "both"> | undefined;

function availabilityOf(name: string): PhpVersion | "both" | undefined {
  const entries = <Where>(list: string, where: Where): [string, Where][] =>
    list
      .trim()
      .split(/\s+/)
      .map((listed) => [listed, where]);
  availability ??= new Map<string, PhpVersion | "both">([
    ...entries(IN_BOTH, "both" as const),
    ...entries(ADDED_AFTER_5_2, 8 as const),
    ...entries(REMOVED_BY_8, 5 as const),
  ]);
  return availability.get(name.toLowerCase());
}

/** Whether a usual installation of this version of PHP, or without one of either, has the function. */
export function isPhpFunction(name: string, version?: PhpVersion): boolean {
  const where = availabilityOf(name);
  return where !== undefined && (where === "both" || where === (version ?? where));
}

export function isRemovedInPhp8(name: string): boolean {
  return availabilityOf(name) === 5 || REMOVED_EXTENSION.test(name.toLowerCase());
}
