<footer><a href="index.php">{#shop_name#}</a></footer>
</body>
</html>
